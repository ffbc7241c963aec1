import { COLUMNS, type ColumnName, type Columns } from '../columns.ts';
import { WickworkError } from '../errors.ts';
import { FURTHEST_DATE, showDate, toEpoch } from './dates.ts';
import { isList, isRecord, show } from './show.ts';

type Cells = Partial<Record<ColumnName, ArrayLike<unknown>>>;

const invalid = (message: string) => new WickworkError('INVALID_BARS', message);

/**
 * Checks a caller's rows or columns and gives them as columns. A `Float64Array` is used as it is, not copied.
 * Bars without dates are numbered from 0.
 */
export function readBars(input: unknown): Columns {
  const cells = Array.isArray(input) ? cellsOfRows(input) : cellsOfColumns(input);
  const length = commonLength(cells);
  const columns: Columns = { date: cells.date ? readDates(cells.date) : new Float64Array(length).map((_, i) => i) };
  for (const name of COLUMNS) {
    const values = cells[name];
    if (values && name !== 'date') columns[name] = readNumbers(values, name);
  }
  return columns;
}

function cellsOfRows(input: unknown[]): Cells {
  const stray = input.findIndex((row) => !isRecord(row));
  if (stray >= 0) throw invalid(`bars[${stray}] must be a bar such as { date, close }, not ${show(input[stray])}.`);
  const rows = input as Record<string, unknown>[];
  const cells: Cells = {};
  for (const name of COLUMNS) {
    if (rows.length === 0 || rows.some((row) => row[name] !== undefined)) cells[name] = rows.map((row) => row[name]);
  }
  return cells;
}

function cellsOfColumns(input: unknown): Cells {
  if (!isRecord(input)) throw invalid(`Bars must be an array of bars or a record of columns, not ${show(input)}.`);
  const cells: Cells = {};
  for (const name of COLUMNS) {
    // Only enumerable columns: a `Bars` hides those that its data lacks, and throws when one is read.
    const values = Object.prototype.propertyIsEnumerable.call(input, name) ? input[name] : undefined;
    if (values === undefined) continue;
    if (!isList(values)) throw invalid(`The ${name} column must be an array, not ${show(values)}.`);
    cells[name] = values;
  }
  return cells;
}

function commonLength(cells: Cells): number {
  const [first, ...others] = Object.entries(cells);
  if (!first) throw invalid(`The bars have none of the fields ${COLUMNS.join(', ')}.`);
  const [firstName, { length }] = first;
  for (const [name, values] of others) {
    if (values.length !== length)
      throw invalid(`The ${name} column has ${values.length} values, but ${firstName} has ${length}.`);
  }
  return length;
}

function readDates(cells: ArrayLike<unknown>): Float64Array {
  const dates = cells instanceof Float64Array ? cells : new Float64Array(cells.length).map((_, i) => toEpoch(cells[i]));
  const at = firstOutOfOrder(dates);
  if (at < 0) return dates;
  if (!(Math.abs(dates[at]) < FURTHEST_DATE)) {
    throw invalid(
      `The date of bar ${at} must be epoch milliseconds or ISO text such as "2024-01-31", not ${show(cells[at])}.`,
    );
  }
  throw invalid(
    `Bars must be oldest first, with no date twice, but bar ${at} (${showDate(dates[at])}) follows ${showDate(dates[at - 1])}.`,
  );
}

function firstOutOfOrder(dates: Float64Array): number {
  if (dates.length === 0) return -1;
  const rising = countRising(dates);
  // Between the two ends of rising dates, none can be out of range.
  if (Math.max(-dates[0], dates[rising - 1]) < FURTHEST_DATE) return rising < dates.length ? rising : -1;
  return dates.findIndex((date) => !(Math.abs(date) < FURTHEST_DATE));
}

/** Every run on a caller's own bars begins with this loop, so it carries nothing and takes two dates a turn. */
function countRising(dates: Float64Array): number {
  const last = dates.length - 1;
  let i = 1;
  while (i < last && dates[i - 1] < dates[i] && dates[i] < dates[i + 1]) i += 2;
  while (i <= last && dates[i - 1] < dates[i]) i++;
  return i;
}

function readNumbers(cells: ArrayLike<unknown>, name: string): Float64Array {
  if (cells instanceof Float64Array) return cells;
  const values = new Float64Array(cells.length);
  for (let i = 0; i < values.length; i++) {
    const cell = cells[i] ?? Number.NaN;
    if (typeof cell !== 'number' || Math.abs(cell) === Number.POSITIVE_INFINITY) {
      throw invalid(`The ${name} of bar ${i} must be a finite number or null, not ${show(cell)}.`);
    }
    values[i] = cell;
  }
  return values;
}
