import { DAY } from '../intervals.ts';
import { toJsonValue } from './run-json.ts';
import type { RunResult } from './run-types.ts';

const ROWS_PER_PIECE = 5000;

/** A CSV cell. Text that a spreadsheet would take for a formula gets a leading apostrophe; numbers stay numbers. */
export function csvCell(value: string | number | boolean | null | undefined): string {
  if (typeof value !== 'string')
    return value === null || value === undefined || Number.isNaN(value) ? '' : String(value);
  const text = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** CSV with `date` in ISO form (without the time if every date is a midnight) and the given columns, in pieces. */
export function* datedCsv(
  dates: Float64Array,
  columns: Record<string, (row: number) => Parameters<typeof csvCell>[0]>,
): Generator<string> {
  yield `${['date', ...Object.keys(columns)].map(csvCell).join(',')}\n`;
  const cells = Object.values(columns);
  const daily = dates.every((date) => date % DAY === 0);
  let piece = '';
  for (let row = 0; row < dates.length; row++) {
    const date = new Date(dates[row]).toISOString();
    piece += `${daily ? date.slice(0, date.indexOf('T')) : date},${cells.map((cell) => csvCell(cell(row))).join(',')}\n`;
    if (row % ROWS_PER_PIECE === ROWS_PER_PIECE - 1 || row === dates.length - 1) {
      yield piece;
      piece = '';
    }
  }
}

/** A run as CSV, in pieces: `date`, then a column for each output, empty where there is no value. */
export function resultCsv({ dates, outputs, spec }: Pick<RunResult, 'dates' | 'outputs' | 'spec'>): Generator<string> {
  const columns = Object.entries(outputs).map(([name, values]) => [
    name,
    (row: number) => toJsonValue(values[row], spec.outputs[name]),
  ]);
  return datedCsv(dates, Object.fromEntries(columns));
}
