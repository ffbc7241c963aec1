import type { AnyNode, MethodDefinition, ObjectExpression, Property, PropertyDefinition } from 'acorn';
import { full as walk } from 'acorn-walk';
import { type Position, Positions, START, syntaxTree } from './positions.ts';
import type { Transformed } from './transform.ts';

type Member = Property | MethodDefinition | PropertyDefinition;

const SPEC_FIELDS = ['name', 'description', 'params', 'valueType', 'outputs', 'uses'];

/** Finds the parts of a plugin in its source, for errors that come with no stack: a bad spec, a wrong result. */
export class Landmarks {
  readonly #positions: Positions;
  readonly #nodes: AnyNode[] = [];

  constructor(compiled: Transformed) {
    this.#positions = new Positions(compiled);
    try {
      walk(syntaxTree(compiled), (node) => this.#nodes.push(node));
    } catch {
      // Code nested too deeply to walk has no landmarks, and its errors point at its start.
    }
  }

  /** The field at `path` in the spec, or the nearest enclosing one that is written out. */
  specField(path: readonly PropertyKey[]): Position {
    const fieldsIn = (object: ObjectExpression) => SPEC_FIELDS.filter((field) => propertyOf(object, field)).length;
    const objects = this.#nodes.filter((node) => node.type === 'ObjectExpression');
    const spec = objects.reduce<ObjectExpression | undefined>(
      (best, next) => (fieldsIn(next) >= (best ? fieldsIn(best) : 1) ? next : best),
      undefined,
    );
    if (!spec) return this.member('spec', 'getIndicatorSpec');

    let place: AnyNode = spec;
    let value: AnyNode = spec;
    for (const key of path) {
      const container = this.#literalOf(value);
      const property: Property | undefined =
        container.type === 'ObjectExpression' ? propertyOf(container, String(key)) : undefined;
      const next: AnyNode | null | undefined =
        container.type === 'ArrayExpression' ? container.elements[Number(key)] : property?.value;
      if (!next) break;
      [place, value] = [property ?? next, next];
    }
    return this.#positions.ofNode(place);
  }

  /** The property or method with one of these names. */
  member(...names: string[]): Position {
    const found = this.#nodes.findLast((node) => isMember(node) && names.includes(keyOf(node)));
    return found ? this.#positions.ofNode(found) : START;
  }

  /** Where a value without a stack was thrown, when just one statement can have done it. */
  plainThrow(): Position | undefined {
    const throws = this.#nodes.filter(
      (node) => node.type === 'ThrowStatement' && node.argument.type !== 'NewExpression',
    );
    return throws.length === 1 ? this.#positions.ofNode(throws[0]) : undefined;
  }

  /** Looks through a variable, and through a builder such as `param.integer({ ... })`. */
  #literalOf(node: AnyNode): AnyNode {
    const declaration = this.#nodes.find(
      (other) =>
        node.type === 'Identifier' &&
        other.type === 'VariableDeclarator' &&
        other.id.type === 'Identifier' &&
        other.id.name === node.name,
    );
    const value = (declaration?.type === 'VariableDeclarator' && declaration.init) || node;
    return value.type === 'CallExpression' ? (value.arguments[0] ?? value) : value;
  }
}

function isMember(node: AnyNode): node is Member {
  return node.type === 'Property' || node.type === 'MethodDefinition' || node.type === 'PropertyDefinition';
}

function keyOf({ key }: Member): string {
  if (key.type === 'Identifier') return key.name;
  return key.type === 'Literal' ? String(key.value) : '';
}

function propertyOf(object: ObjectExpression, name: string): Property | undefined {
  return object.properties.findLast(
    (property): property is Property => property.type === 'Property' && keyOf(property) === name,
  );
}
