import { show } from '@wickwork/sdk/engine';
import { countMeanings, foldText, matchOf } from './column-names.ts';
import { isNumber } from './numbers.ts';
import { isDate } from './numeric-dates.ts';
import type { Settings } from './options.ts';
import { listed, option, refusal } from './report.ts';
import { type Cell, isFilled, type Row, sampleOf, type Table } from './table.ts';

/** The top of a table, divided into what stands above the data and the data. */
export interface Head {
  /** One a column, `''` where the header has none. Absent when there is no header. */
  names?: string[];
  /** The rows next to the header, which may give each column's ticker. */
  otherHeadings: Cell[][];
  /** Rows before this line are titles and headings. */
  firstLine: number;
  /** The first rows of data. */
  sample: Row[];
  /** How many cells most rows have. */
  width: number;
  mentionedZone?: string;
}

const MOST_COLUMNS = 5000;

/** Whether the row has a date and, elsewhere, a number. */
export function isData(cells: Cell[]): boolean {
  const date = cells.findIndex(isDate);
  return date >= 0 && cells.some((cell, at) => at !== date && isNumber(cell));
}

export function headOf(table: Table, settings: Settings): Head {
  const rows = sampleOf(table.rows());
  if (rows.length === 0) throw refusal(table.format === 'csv' ? 'The file is empty.' : 'The file holds no bars.');
  if (rows.some(({ cells }) => cells.length > MOST_COLUMNS)) {
    throw refusal(`The file has more than ${MOST_COLUMNS} columns. Each bar needs a ${table.unit} of its own.`);
  }
  if (table.names) {
    const { names, mentionedZone } = table;
    return { names, otherHeadings: [], firstLine: 0, sample: rows, width: names.length, mentionedZone };
  }

  const hasNumber = (row: Row) => row.cells.some(isNumber);
  const at = namedHeader(rows, settings) ?? unnamedHeader(rows);
  const below = rows.slice(at + 1);
  const sample = below.filter(hasNumber);
  if (at >= 0 && sample.length === 0) {
    const names = listed(rows[at].cells.filter(isFilled).map(String));
    const why = below.length > 0 ? `: no ${table.unit} below it has a number` : '';
    throw refusal(`The file has a header (${names}) but no bars${why}.`);
  }
  if (sample.length === 0) {
    const start = show(rows[0].cells.join(table.separator ?? ' '));
    throw refusal(`The file holds no bars: no ${table.unit} has a date and a number. It starts with ${start}.`);
  }
  const width = usualWidth(sample);
  if (at < 0) {
    const data = sample.filter((row) => row.cells.length === width);
    return { otherHeadings: [], firstLine: 0, sample: data, width };
  }

  const subheadings = below.slice(0, below.findIndex(startsData));
  const names = rows[at].cells.map(String);
  // Spaces also divide a date from its time, which then has no heading of its own.
  const clock = sample[0].cells.findIndex((cell) => /^\d\d?:\d\d/.test(String(cell)));
  if (table.separator === ' ' && names.length === width - 1 && clock > 0) names.splice(clock, 0, 'Time');
  // R writes no heading, not even an empty one, over its row names.
  if (names.length === width - 1 && sample[0].cells.at(-1) !== '' && !names.some(namesDate)) names.unshift('');
  if (table.separator === ' ' && names.length !== width) {
    throw refusal(
      `The header has ${names.length} words, but the rows have ${width} cells. Separate the columns with commas or tabs.`,
    );
  }
  const titles = rows.slice(0, at).flatMap((row) => row.cells);
  return {
    names,
    otherHeadings: [...subheadings, ...rows.slice(Math.max(0, at - 1), at)].map((row) => row.cells),
    firstLine: below[subheadings.length].line,
    sample,
    width,
    mentionedZone: /time ?zone\W+([\w/+:-]+)/i.exec(titles.join(' '))?.[1],
  };
}

const startsData = (row: Row) => row.cells.some((cell) => isNumber(cell) || isDate(cell));

const namesDate = (name: string) => ['date', 'time'].includes(matchOf(name)?.meaning ?? '');

/** The row that names the most columns, if it comes before the bulk of the data. */
function namedHeader(rows: Row[], settings: Settings): number | undefined {
  const mapped = new Set(Object.values(settings.mapping).map(foldText));
  let best: number | undefined;
  let most = 1;
  let dataRun = 0;
  for (const [at, { cells }] of rows.entries()) {
    dataRun = isData(cells) ? dataRun + 1 : 0;
    if (dataRun > 5) break;
    if (dataRun > 0) continue;
    const words = cells.filter((cell) => !isNumber(cell));
    // Tickers side by side repeat one heading, which must still count as more than a lone word in a title.
    const repeats = words.filter((cell) => matchOf(String(cell))).length > 1 ? 0.5 : 0;
    const count = countMeanings(words) + repeats + words.filter((cell) => mapped.has(foldText(String(cell)))).length;
    if (count > most) [best, most] = [at, count];
  }
  return best;
}

/** The row of words just above the data and about as wide, or -1. */
function unnamedHeader(rows: Row[]): number {
  const data = rows.filter((row) => isData(row.cells));
  const pool = data.length > 0 ? data : rows.filter((row) => row.cells.some(isNumber));
  const width = usualWidth(pool);
  const first = rows.findIndex((row) => pool.includes(row) && row.cells.length === width);
  const at = rows.slice(0, Math.max(0, first)).findLastIndex((row) => !row.cells.some(isDate));
  if (at < 0) return -1;
  const { cells } = rows[at];
  const filled = cells.filter(isFilled);
  const isWide = cells.length > 1 && filled.length >= rows[first].cells.filter(isFilled).length - 1;
  return isWide && !filled.some(isNumber) ? at : -1;
}

function usualWidth(rows: Row[]): number {
  const groups = Map.groupBy(rows, (row) => row.cells.length);
  return [...groups].sort((a, b) => b[1].length - a[1].length)[0]?.[0] ?? 0;
}

/** A column as a message names it. */
export function labelOf(head: Head, at: number): string {
  return head.names?.[at] ? show(head.names[at]) : `${at + 1}`;
}

/** The sample's cells in one column. */
export function cellsOf(head: Head, at: number): Cell[] {
  return head.sample.map((row) => row.cells[at] ?? '');
}

/** What ends a refusal that a mapping would settle. */
export function askForColumns(head: Head, example: string): string {
  const found = head.names
    ? `The columns found are ${listed(head.names.filter(isFilled))}.`
    : `The file has no header, and its rows are like ${listed(head.sample[0].cells.map(String))}.`;
  return `${found} Say which is which, by name or position, with ${option('columns', example)}.`;
}
