// Results go to stdout and messages to stderr, so that a pipe gets only results.
import { once } from 'node:events';

/** Users' text must not steer the terminal, so control characters are written out. */
function printable(text: string): string {
  return text.replace(
    /[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function print(line: string): void {
  process.stdout.write(`${printable(line)}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

export async function printPieces(pieces: Iterable<string>): Promise<void> {
  for (const piece of pieces) {
    if (!process.stdout.write(process.stdout.isTTY ? printable(piece) : piece)) await once(process.stdout, 'drain');
  }
}

/** Lines up the cells of each row. */
export function printTable(rows: string[][]): void {
  const widths = rows[0]?.map((_, column) => Math.max(...rows.map((row) => row[column].length))) ?? [];
  const line = (row: string[]) => row.map((cell, column) => cell.replace(/\s/g, ' ').padEnd(widths[column])).join('  ');
  for (const row of rows) print(line(row).trimEnd());
}

export function tell(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}
