import type { ColumnName } from '../columns.ts';
import type { Interval } from '../intervals.ts';
import { TimeZone } from '../time-zone.ts';
import { lazyTable, type Table } from './table.ts';

export interface Resampled {
  /** Each bar is dated at its interval's start. The last may still be forming. */
  table: Table;
  /** When each bar's interval ends. */
  ends: Float64Array;
}

/** How each column folds a later value into the bar so far. Gaps are left out. */
const FOLDS: Record<Exclude<ColumnName, 'date'>, (soFar: number, next: number) => number> = {
  open: (soFar) => soFar,
  high: Math.max,
  low: Math.min,
  close: (_, next) => next,
  volume: (soFar, next) => soFar + next,
};

/** Gathers bars into longer ones, counting days, weeks and months in `timeZone`. An interval without bars makes none. */
export function resample(source: Table, interval: Interval, timeZone: string): Resampled {
  const zone = new TimeZone(timeZone);
  const dates = source.column('date');
  const firsts: number[] = [];
  const starts: number[] = [];
  const ends: number[] = [];
  let end = Number.NEGATIVE_INFINITY;
  for (let i = 0; i < dates.length; i++) {
    if (dates[i] < end) continue;
    const span = zone.spanOf(dates[i], interval);
    end = span.end;
    firsts.push(i);
    starts.push(span.start);
    ends.push(end);
  }
  firsts.push(dates.length);

  const table = lazyTable(starts.length, source.names, (name) =>
    name === 'date' ? Float64Array.from(starts) : fold(source.column(name), firsts, FOLDS[name]),
  );
  return { table, ends: Float64Array.from(ends) };
}

function fold(values: Float64Array, firsts: number[], combine: (soFar: number, next: number) => number): Float64Array {
  const folded = new Float64Array(firsts.length - 1);
  for (let bar = 0; bar < folded.length; bar++) {
    let soFar = Number.NaN;
    for (let i = firsts[bar]; i < firsts[bar + 1]; i++) {
      if (!Number.isNaN(values[i])) soFar = Number.isNaN(soFar) ? values[i] : combine(soFar, values[i]);
    }
    folded[bar] = soFar;
  }
  return folded;
}
