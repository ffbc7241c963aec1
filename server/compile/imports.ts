import type { Diagnostic } from '@wickwork/sdk';
import { didYouMean, show } from '@wickwork/sdk/engine';
import type { ExportAllDeclaration, ExportNamedDeclaration, ImportDeclaration, Node } from 'acorn';
import { simple as walk } from 'acorn-walk';
import { Positions, syntaxTree } from './positions.ts';
import { compileError, type Transformed } from './transform.ts';

export const SDK = '@wickwork/sdk';

/** The modules that may be imported, each with the names that it exports. */
export type Whitelist = ReadonlyMap<string, readonly string[]>;

/** Refuses every way of reaching a module that is not on the whitelist, and gives the libraries that are imported. */
export function checkImports(module: Transformed, whitelist: Whitelist): string[] {
  const positions = new Positions(module);
  const allowed = `A plugin can import ${[...whitelist.keys()].join(', ')}.`;
  const refusals: Diagnostic[] = [];
  const refuse = (node: Node, reason: string) =>
    refusals.push({ ...positions.ofNode(node), message: `${reason} ${allowed}` });

  const imported = new Set<string>();
  const declarations: ImportDeclaration[] = [];
  const referenced = new Set<string>();
  const checkSource = ({ source, attributes }: ImportDeclaration | ExportNamedDeclaration | ExportAllDeclaration) => {
    if (!source) return;
    const name = String(source.value);
    if (!whitelist.has(name)) refuse(source, `${show(name)} cannot be imported.`);
    else if (attributes.length > 0) refuse(source, 'An import cannot have attributes.');
    imported.add(name);
  };

  walk(syntaxTree(module), {
    ImportDeclaration(node) {
      checkSource(node);
      declarations.push(node);
    },
    ExportNamedDeclaration: checkSource,
    ExportAllDeclaration: checkSource,
    ImportExpression: (node) => refuse(node, 'import() is not allowed; use an import statement.'),
    MetaProperty(node) {
      if (node.meta.name === 'import') refuse(node, 'import.meta is not allowed.');
    },
    Identifier(node) {
      // esbuild renames a variable of the user's own that is called `require`, so this is the global one.
      if (node.name === 'require') refuse(node, 'require is not allowed; use an import statement.');
      referenced.add(node.name);
    },
  });
  if (refusals.length > 0) throw compileError(refusals, 'IMPORT_NOT_ALLOWED');

  const unknown = declarations.flatMap((node) => unknownNames(node, whitelist, referenced, positions));
  if (unknown.length > 0) throw compileError(unknown);
  return [...imported].filter((name) => name !== SDK).sort();
}

/** A name that the code never reads may be a type, so only those that it reads must exist. */
function unknownNames(
  node: ImportDeclaration,
  whitelist: Whitelist,
  referenced: Set<string>,
  positions: Positions,
): Diagnostic[] {
  const from = String(node.source.value);
  const exported = whitelist.get(from) ?? [];
  return node.specifiers.flatMap((specifier) => {
    if (specifier.type === 'ImportNamespaceSpecifier' || !referenced.has(specifier.local.name)) return [];
    const original = specifier.type === 'ImportSpecifier' ? specifier.imported : undefined;
    const name = !original ? 'default' : original.type === 'Identifier' ? original.name : String(original.value);
    if (exported.includes(name)) return [];
    const message =
      name === 'default'
        ? `${from} has no default export. Import names from it, or write import * as ${specifier.local.name}.`
        : `${from} has no export named ${show(name)}.${didYouMean(name, exported)}`;
    return [{ ...positions.ofNode(specifier), message }];
  });
}
