import type { Columns } from '@wickwork/sdk';
import { fromJsonValue, type LiveBar, type LivePoint, type RunResult } from '@wickwork/sdk/client';
import { COLUMNS, countUpTo } from '@wickwork/sdk/engine';
import { withEnd } from '../../chart/growing-column.ts';

/** Makes a function that cuts a column where the fresh rows begin, and puts their values there. */
function splicer<Row extends { date: number }>(dates: Float64Array, fresh: readonly Row[]) {
  const upTo = fresh.length > 0 ? countUpTo(dates, fresh[0].date) : dates.length;
  const kept = dates[upTo - 1] === fresh[0]?.date ? Math.max(0, upTo - 1) : upTo;
  // Rows from before the last date change the past, which whoever holds the old columns must be able to see.
  const isPast = fresh[0]?.date < dates[dates.length - 1];
  return (column: Float64Array, read: (row: Row) => number) =>
    withEnd(isPast ? column.subarray(0, kept) : column, kept, fresh.map(read));
}

export function mergeBars(bars: Columns, fresh: readonly LiveBar[]): Columns {
  const splice = splicer(bars.date, fresh);
  const merged = { ...bars };
  for (const name of COLUMNS) {
    const column = bars[name];
    if (column) merged[name] = splice(column, (bar) => bar[name] ?? Number.NaN);
  }
  return merged;
}

export function mergePoints(result: RunResult, fresh: readonly LivePoint[]): RunResult {
  const splice = splicer(result.dates, fresh);
  const outputs = Object.entries(result.outputs).map(([name, column]) => [
    name,
    splice(column, ({ values }) => fromJsonValue(values[name] ?? null, result.spec.outputs[name])),
  ]);
  return { ...result, dates: splice(result.dates, ({ date }) => date), outputs: Object.fromEntries(outputs) };
}
