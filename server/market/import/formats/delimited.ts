import Papa from 'papaparse';
import { matchOf } from '../column-names.ts';
import { isData } from '../header.ts';
import { isNumber } from '../numbers.ts';
import { isWrittenDate } from '../numeric-dates.ts';
import { refusalAt } from '../report.ts';
import { isFilled, type Row, sampleOf, type Table } from '../table.ts';
import { linesOf } from './text.ts';

const SEPARATORS = [',', ';', '\t', '|'];
const MOST_LINES_IN_CELL = 50;
const MOST_CELLS_JUDGED = 40;

/** A line's trimmed cells, or `undefined` while a quote is still open. */
type Splitter = (line: string) => string[] | undefined;

export function delimitedTable(bytes: Uint8Array, encoding: string): Table {
  const separator = separatorOf(sampleOf(linesOf(bytes, encoding)));
  return {
    format: 'csv',
    encoding,
    separator,
    unit: 'line',
    rows: (onProgress) => rowsOf(linesOf(bytes, encoding, onProgress), splitterFor(separator)),
  };
}

/** The separator that leaves the most text in cells that are a number, a date or a known heading. */
function separatorOf(lines: string[]): string {
  const [best] = SEPARATORS.map((separator) => {
    const rows = splitAll(lines, separator);
    const cells = rows
      .flat()
      .filter(
        (cell) => !/[;|\t]/.test(cell) && (isNumber(cell) || isWrittenDate(cell) || matchOf(cell)?.qualifier === ''),
      );
    return { separator, rows, score: cells.join('').length };
  }).sort((a, b) => b.score - a.score);
  // Spaces also stand inside dates and numbers, so they are the last resort.
  const isSpaced = best.rows.length * 2 < lines.filter((line) => line.trim()).length && !best.rows.some(isData);
  return isSpaced && splitAll(lines, ' ').some(isData) ? ' ' : best.separator;
}

function splitAll(lines: string[], separator: string): string[][] {
  const split = splitterFor(separator);
  return lines.map((line) => split(line)?.slice(0, MOST_CELLS_JUDGED) ?? []).filter((cells) => cells.length > 1);
}

function splitterFor(separator: string): Splitter {
  if (separator === ' ') return (line) => line.replaceAll('"', '').trim().split(/\s+/);
  // Papa's core parser takes a line at a time, which keeps line numbers true and a stray quote from eating the file.
  const parser = new Papa.Parser({ delimiter: separator, newline: '\n' });
  const beforeQuote = new RegExp(`(^|[${separator}])(?: +|=)"`, 'g');
  const split: Splitter = (line) => {
    const plain = splitPlain(line, separator);
    if (plain) return plain;
    const tidy = line.trimEnd().replace(beforeQuote, '$1"');
    const { data, errors }: Papa.ParseResult<string[]> = parser.parse(tidy, 0, false);
    if (errors[0]?.code === 'MissingQuotes') return undefined;
    return (errors.length > 0 || data.length > 1 ? line.split(separator) : data[0]).map((cell) => cell.trim());
  };
  // A spreadsheet that expected another separator takes each line for one cell, and saves it in quotes.
  return (line) => {
    const cells = split(line);
    return cells?.length === 1 && cells[0].includes(separator) ? (split(cells[0]) ?? cells) : cells;
  };
}

/** Nearly every line has no quotes, or only a pair around whole cells. Those split several times faster this way. */
function splitPlain(line: string, separator: string): string[] | undefined {
  const cells: string[] = [];
  let quote = line.indexOf('"');
  for (let start = 0; start <= line.length; ) {
    const isQuoted = quote === start;
    const closing = isQuoted ? line.indexOf('"', start + 1) : start;
    if (closing < 0) return undefined;
    const next = line.indexOf(separator, closing);
    const end = next < 0 ? line.length : next;
    if (isQuoted ? closing !== end - 1 : quote >= 0 && quote < end) return undefined;
    cells.push((isQuoted ? line.slice(start + 1, closing) : line.slice(start, end)).trim());
    if (isQuoted) quote = line.indexOf('"', end);
    start = end + 1;
  }
  return cells;
}

function* rowsOf(lines: Iterable<string>, split: Splitter): Generator<Row> {
  let count = 0;
  let open: { text: string; line: number } | undefined;
  for (const next of lines) {
    count++;
    const text = open ? `${open.text}\n${next}` : next;
    const line = open?.line ?? count;
    const cells = split(text);
    if (open && (count - line > MOST_LINES_IN_CELL || cells?.some(hidesBars))) break;
    open = cells ? undefined : { text, line };
    if (cells?.some(isFilled)) yield { cells, line };
  }
  if (open) {
    throw refusalAt(open.line, `Line ${open.line}: a quote is never closed. The file may have been cut short.`);
  }
}

/** Two stray quotes make one cell of the bars between them. */
function hidesBars(cell: string): boolean {
  return /\n"?\d[^\n]*\d"?[,;|\t]"?\d/.test(cell.slice(0, 2000));
}
