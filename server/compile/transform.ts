import { type Diagnostic, WickworkError } from '@wickwork/sdk';
import * as esbuild from 'esbuild';

export interface Transformed {
  code: string;
  sourceMap: string;
}

const DEADLINE_MS = 3000;
const MOST_DIAGNOSTICS = 20;

/** esbuild follows the last source-map comment. Ours comes last and leads nowhere, so none in the source counts. */
const NO_INPUT_MAP = '\n//# sourceMappingURL=none';

/**
 * Strips the types from a source, twice: as an ES module to inspect, and as CommonJS to run.
 *
 * It uses esbuild's `transform`, never `build`. A transform has no file system, so nothing that
 * the source names can be read.
 */
export async function transform(source: string): Promise<{ module: Transformed; script: Transformed }> {
  let timer: NodeJS.Timeout | undefined;
  const deadline = new Promise<never>((_, reject) => {
    timer = setTimeout(() => {
      // Some nestings take esbuild's parser exponential time. Its process starts again on the next call.
      void esbuild.stop();
      reject(
        new WickworkError(
          'COMPILE_ERROR',
          `The source took more than ${DEADLINE_MS / 1000} s to compile. Nest it less deeply.`,
        ),
      );
    }, DEADLINE_MS);
  });
  try {
    const [module, script] = await Promise.race([
      Promise.all([toFormat(source, 'esm'), toFormat(source, 'cjs')]),
      deadline,
    ]);
    return { module, script };
  } catch (error) {
    throw isFailure(error) ? compileError(error.errors.map((message) => diagnosticOf(message, source))) : error;
  } finally {
    clearTimeout(timer);
  }
}

export function compileError(
  diagnostics: Diagnostic[],
  code: 'COMPILE_ERROR' | 'IMPORT_NOT_ALLOWED' = 'COMPILE_ERROR',
): WickworkError {
  const [{ line, column, message }] = diagnostics;
  const more = diagnostics.length > 1 ? ` (and ${diagnostics.length - 1} more)` : '';
  return new WickworkError(code, `Line ${line}, column ${column}: ${message}${more}`, {
    diagnostics: diagnostics.slice(0, MOST_DIAGNOSTICS),
  });
}

async function toFormat(source: string, format: 'esm' | 'cjs'): Promise<Transformed> {
  const { code, map } = await esbuild.transform(source + NO_INPUT_MAP, {
    loader: 'ts',
    format,
    target: 'esnext',
    sourcefile: 'plugin.ts',
    sourcemap: true,
    sourcesContent: false,
    legalComments: 'none',
    logLevel: 'silent',
    // Indentation grows with the square of the nesting depth.
    minifyWhitespace: true,
    supported: { decorators: false },
    // Keeps imports that nothing uses, so that the whitelist sees them too.
    tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: format === 'esm', alwaysStrict: true } },
  });
  return { code, sourceMap: map };
}

function isFailure(error: unknown): error is esbuild.TransformFailure {
  return error instanceof Error && 'errors' in error && Array.isArray(error.errors) && error.errors.length > 0;
}

function diagnosticOf({ location, text }: esbuild.Message, source: string): Diagnostic {
  const message = text.slice(0, 500);
  if (!location) return { line: 1, column: 1, message };
  const lines = source.trimEnd().split(/\r\n|[\n\r\u2028\u2029]/);
  // An unexpected end of file lies in the comment that was added above.
  if (location.line > lines.length) return { line: lines.length, column: lines[lines.length - 1].length + 1, message };
  // esbuild counts columns in UTF-8 bytes, and editors count UTF-16 units.
  const before = Buffer.from(lines[location.line - 1]).subarray(0, location.column);
  return { line: location.line, column: before.toString().length + 1, message };
}
