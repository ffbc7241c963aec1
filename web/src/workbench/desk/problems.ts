import type { Diagnostic } from '@wickwork/sdk';
import { WickworkError } from '@wickwork/sdk/client';
import { isPine } from '../document/source-text.ts';

export interface Problem {
  message: string;
  /** Who found it: `TypeScript`, `Editor`, or the server's code for the failure. */
  origin: string;
  place?: Diagnostic;
}

const PINE: Problem = {
  message:
    'This is Pine Script, and a plugin is TypeScript. Start from an example under New; docs/coming-from.md has the counterparts of Pine’s functions.',
  origin: 'Editor',
};

export const diagnosticsOf = (error?: Error | null) => (error instanceof WickworkError ? error.diagnostics : undefined);

/** What stops the code from running comes first. TypeScript's word on a line that does not compile adds nothing. */
export function listProblems(source: string, error: Error | undefined, typeErrors: readonly Diagnostic[]): Problem[] {
  if (error && isPine(source)) return [PINE];
  const origin = error instanceof WickworkError ? error.code : 'Error';
  const places = diagnosticsOf(error) ?? [];
  const failures: Problem[] = places.map((place) => ({ message: place.message, origin, place }));
  if (error && places.length === 0) failures.push({ message: error.message, origin });

  const broken = new Set(
    origin === 'COMPILE_ERROR' || origin === 'IMPORT_NOT_ALLOWED' ? places.map(({ line }) => line) : [],
  );
  const mistyped = typeErrors
    .filter(({ line }) => !broken.has(line))
    .sort((a, b) => a.line - b.line || a.column - b.column)
    .map((place) => ({ message: place.message, origin: 'TypeScript', place }));
  return [...failures, ...mistyped];
}
