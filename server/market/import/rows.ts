import { show, symbolKey } from '@wickwork/sdk/engine';
import { countMeanings, foldText, type Meaning } from './column-names.ts';
import type { DateReader } from './date-reader.ts';
import { type Head, labelOf } from './header.ts';
import { type Layout, severalSymbols } from './layout.ts';
import { type DecimalMark, isMissing, isNumber, readNumber, withoutPercent } from './numbers.ts';
import type { Settings } from './options.ts';
import { option, type Report, remediesOf } from './report.ts';
import { hasDigit, isFilled, type Row, type Table } from './table.ts';

const VALUES = ['open', 'high', 'low', 'close', 'volume', 'tickVolume', 'adjClose'] as const satisfies Meaning[];

/** The file's bars in its own order, each with the line that it came from. */
export type RawBars = Record<'line' | 'date' | 'close', Float64Array> &
  Partial<Record<(typeof VALUES)[number], Float64Array>>;

/** All that was worked out about a file before its rows are read. */
export interface Reading {
  table: Table;
  head: Head;
  layout: Layout;
  dates: DateReader;
  decimal: DecimalMark;
  settings: Settings;
  report: Report;
}

const MOST_SYMBOLS = 1000;

/** Transferring a buffer frees the old one at once, where a copy would wait for the garbage collector. */
class GrowingColumn {
  #values = new Float64Array(1024);
  #length = 0;

  push(value: number): void {
    if (this.#length === this.#values.length) this.#resize(Math.ceil(this.#length * 1.5));
    this.#values[this.#length++] = value;
  }

  finish(): Float64Array {
    this.#resize(this.#length);
    return this.#values;
  }

  #resize(length: number): void {
    this.#values = new Float64Array(this.#values.buffer.transferToFixedLength(length * Float64Array.BYTES_PER_ELEMENT));
  }
}

export function readRows(reading: Reading, rows: Iterable<Row>): RawBars {
  const { head, layout, dates, decimal, report, settings } = reading;
  const fields = VALUES.flatMap((name) => {
    const at = layout[name];
    return at === undefined ? [] : [{ name, at, value: 0, column: new GrowingColumn() }];
  });
  const needed = fields.filter(({ name }) => name === 'close' || name === 'adjClose');
  const [lines, times] = [new GrowingColumn(), new GrowingColumn()];
  const symbols = new Map<string, string>();
  const wanted = settings.ticker ? symbolKey(settings.ticker.normalize('NFKC')) : undefined;
  const readOdd = oddCellReader(reading);

  for (const row of rows) {
    const { cells, line } = row;
    const time = dates.read(row);
    if (Number.isNaN(time)) {
      skipUndated(reading, row);
      continue;
    }
    if (cells.length !== head.width && !checkWidth(reading, row)) continue;
    const symbol = layout.symbol === undefined ? '' : String(cells[layout.symbol] ?? '');
    if (symbol !== '') {
      const key = symbolKey(symbol.normalize('NFKC'));
      if (!symbols.has(key) && (symbols.size < MOST_SYMBOLS || key === wanted)) symbols.set(key, symbol);
      if (wanted !== undefined && key !== wanted) continue;
    }
    for (const field of fields) {
      field.value = readNumber(cells[field.at] ?? '', decimal);
      if (Number.isNaN(field.value)) field.value = readOdd(row, field.at);
    }
    const empty = needed.find(({ value }) => Number.isNaN(value));
    if (empty) {
      report.warn(line, () => `skipped, because column ${labelOf(head, empty.at)} has no value.`);
      continue;
    }
    lines.push(line);
    times.push(time);
    for (const field of fields) field.column.push(field.value);
  }

  if (wanted === undefined ? symbols.size > 1 : symbols.size > 0 && !symbols.has(wanted)) {
    throw severalSymbols([...symbols.values()], settings.ticker);
  }
  const bars: RawBars = { line: lines.finish(), date: times.finish(), close: new Float64Array(0) };
  for (const { name, column } of fields) bars[name] = column.finish();
  return bars;
}

/** For a cell that is no plain number: `NaN` if it is empty, a series' percentage as written, else a refusal. */
function oddCellReader({ head, decimal, report, settings }: Reading): (row: Row, at: number) => number {
  let hasPercentages = false;
  return ({ cells, line }, at) => {
    const cell = cells[at] ?? '';
    if (isMissing(cell)) return Number.NaN;
    const percentage = settings.kind === 'series' ? readNumber(withoutPercent(cell), decimal) : Number.NaN;
    if (!Number.isNaN(percentage)) {
      if (!hasPercentages) report.note(`Percentages were read as written: ${show(cell)} is ${percentage}.`);
      hasPercentages = true;
      return percentage;
    }
    const other = decimal === '.' ? ',' : '.';
    const isOtherMark = !Number.isNaN(readNumber(cell, other));
    const advice = isOtherMark
      ? ` with "${decimal}" as the decimal mark. Correct it, or set ${option('decimal', other)}.`
      : '. Correct it or leave the cell empty.';
    const text = `${show(cell)} in column ${labelOf(head, at)} is not a number${advice}`;
    throw report.refusal(line, text, at, isOtherMark ? remediesOf('decimal', [other]) : undefined);
  };
}

/** Footers, totals and repeated headers are skipped. A bar whose date is mistyped is refused. */
function skipUndated({ table, head, layout, dates, report }: Reading, { cells, line }: Row): void {
  const date = cells[layout.date] ?? '';
  const isComment = /^(?:#|\/\/)\s?[^#]/.test(String(cells[0]));
  if ((hasDigit(date) || String(date).startsWith('##')) && isNumber(cells[layout.close] ?? '') && !isComment) {
    const like = dates.format ? ` like those before it (${dates.format})` : '';
    const problem = `${show(date)} in column ${labelOf(head, layout.date)} is not a date${like}.`;
    throw report.refusal(line, `${problem} Correct it, or set ${option('dateFormat', 'FORMAT')}.`, layout.date);
  }
  const { names } = head;
  if (names && cells.length > 2 && !cells.some(isNumber) && countMeanings(cells) > 2) {
    const hasMoved = (at?: number) => at !== undefined && foldText(String(cells[at])) !== foldText(names[at] ?? '');
    if (Object.values(layout).some(hasMoved)) {
      throw report.refusal(line, 'a second header names other columns. Import each part as a file of its own.');
    }
  }
  report.warn(line, () => `skipped, because it has no date: ${show(cells.join(table.separator ?? ' '))}.`);
}

/** Whether to keep a row with more or fewer cells than the others, whose values may be in the wrong columns. */
function checkWidth({ head, layout, report }: Reading, { cells, line }: Row): boolean {
  const counts = `it has ${cells.length} cells where the others have ${head.width}`;
  if (cells.length > head.width) {
    if (!cells.slice(Math.max(head.width, head.names?.length ?? 0)).some(isFilled)) return true;
    throw report.refusal(line, `${counts}. A value that holds the separator must be in quotes.`);
  }
  if (cells.length === head.names?.length) return true;
  const isCut = Object.values(layout).some((at) => at >= cells.length);
  report.warn(line, () => (isCut ? `skipped, because ${counts}.` : `${counts}.`));
  return !isCut;
}
