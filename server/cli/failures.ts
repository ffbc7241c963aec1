import { WickworkError } from '@wickwork/sdk';
import { tell } from './output.ts';

/** 1: the plugin, the data or a check is at fault. 2: the command line is. 3: the server, the database or the sandbox is out of reach. */
export const EXIT = { failed: 1, usage: 2, unavailable: 3 };

const LONGEST_LINE = 160;

export interface SourceFile {
  path: string;
  text: string;
}

/** The file that each error's diagnostics point into. */
const files = new WeakMap<WickworkError, SourceFile>();

export class UsageError extends Error {}

/** Does the work, noting that any diagnostics are about this file. */
export async function about<Result>(file: SourceFile, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof WickworkError) files.set(error, file);
    throw error;
  }
}

/** Prints a failure, and gives the exit code for it. */
export function report(error: unknown): number {
  if (error instanceof UsageError) {
    tell(`error: ${error.message}`);
    return EXIT.usage;
  }
  if (!(error instanceof WickworkError)) throw error;

  for (const line of error.logs ?? []) tell(`log: ${line}`);
  const file = files.get(error);
  if (file && error.diagnostics) {
    const lines = file.text.split(/\r\n|[\n\r\u2028\u2029]/);
    for (const { line, column, message } of error.diagnostics)
      tell(
        `${file.path}:${line}:${column}: ${error.code}: ${message}\n${excerpt(lines[line - 1] ?? '', line, column)}`,
      );
  } else tell(`${error.code}: ${error.message}`);
  return exitCodeOf(error);
}

export function exitCodeOf({ code }: { code: string }): number {
  return code === 'UNAVAILABLE' ? EXIT.unavailable : EXIT.failed;
}

function excerpt(text: string, line: number, column: number): string {
  const start = column > LONGEST_LINE ? column - LONGEST_LINE / 2 : 0;
  const shown = text.slice(start, start + LONGEST_LINE);
  const gutter = `  ${line} | `;
  return `${gutter}${shown}\n${'| '.padStart(gutter.length)}${shown.slice(0, column - 1 - start).replace(/[^\t]/g, ' ')}^`;
}
