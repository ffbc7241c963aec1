import { DAY } from '../intervals.ts';
import type { BacktestResult } from './backtest-types.ts';
import { toJsonValue } from './run-json.ts';
import type { RunResult } from './run-types.ts';

const ROWS_PER_PIECE = 5000;

export type CsvValue = string | number | boolean | null | undefined;

/** A CSV cell. Text that a spreadsheet would take for a formula gets a leading apostrophe; numbers stay numbers. */
export function csvCell(value: CsvValue): string {
  if (typeof value !== 'string')
    return value === null || value === undefined || Number.isNaN(value) ? '' : String(value);
  const text = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Writes some dates in one ISO form: without the time if every one of them is a midnight. */
function isoWriter(dates: Float64Array | number[]): (date: number) => string {
  const daily = dates.every((date) => date % DAY === 0);
  return (date) => {
    const text = new Date(date).toISOString();
    return daily ? text.slice(0, text.indexOf('T')) : text;
  };
}

/** The lines of a CSV file. */
export function tableCsv(header: readonly string[], rows: readonly (readonly CsvValue[])[]): string[] {
  return [header, ...rows].map((cells) => `${cells.map(csvCell).join(',')}\n`);
}

const TRADE_FIELDS = [
  'symbol',
  'side',
  'quantity',
  'entryDate',
  'entryPrice',
  'exitDate',
  'exitPrice',
  'exitReason',
  'fees',
  'pnl',
] as const;

/** A backtest's closed trades, as the lines of a CSV file. */
export function tradesCsv({ trades }: Pick<BacktestResult, 'trades'>): string[] {
  const iso = isoWriter(trades.flatMap(({ entryDate, exitDate }) => [entryDate, exitDate]));
  const rows = trades.map((trade) =>
    TRADE_FIELDS.map((field) => (field === 'entryDate' || field === 'exitDate' ? iso(trade[field]) : trade[field])),
  );
  return tableCsv(TRADE_FIELDS, rows);
}

/** CSV with `date` and the given columns, in pieces. */
export function* datedCsv(dates: Float64Array, columns: Record<string, (row: number) => CsvValue>): Generator<string> {
  yield `${['date', ...Object.keys(columns)].map(csvCell).join(',')}\n`;
  const cells = Object.values(columns);
  const iso = isoWriter(dates);
  let piece = '';
  for (let row = 0; row < dates.length; row++) {
    piece += `${iso(dates[row])},${cells.map((cell) => csvCell(cell(row))).join(',')}\n`;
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
