import { LEAST_UPPER_BOUND, originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { type Node, type Program, parse } from 'acorn';
import type { Transformed } from './transform.ts';

/** A place in a text. Lines and columns count from 1. */
export interface Position {
  line: number;
  column: number;
}

export const START: Position = { line: 1, column: 1 };

/** Leads from places in transformed code back to the user's own source. */
export class Positions {
  readonly #map: TraceMap;

  constructor({ sourceMap }: Transformed) {
    this.#map = new TraceMap(sourceMap);
  }

  /** Nothing for code that the compiler added. */
  of({ line, column }: Position): Position | undefined {
    if (line < 1 || column < 1) return undefined;
    const found = originalPositionFor(this.#map, { line, column: column - 1 });
    return found.line === null ? undefined : { line: found.line, column: found.column + 1 };
  }

  ofNode({ loc }: Node): Position {
    if (!loc) return START;
    const exact = this.of({ line: loc.start.line, column: loc.start.column + 1 });
    if (exact) return exact;
    const next = originalPositionFor(this.#map, { ...loc.start, bias: LEAST_UPPER_BOUND });
    return next.line === null ? START : { line: next.line, column: next.column + 1 };
  }
}

export function syntaxTree({ code }: Transformed): Program {
  return parse(code, { ecmaVersion: 'latest', sourceType: 'module', locations: true });
}
