import { newColumn } from '../../column-memory.ts';
import { blank, isValue } from './gaps.ts';

/** a + times * b */
export function plus(a: Float64Array, b: Float64Array, times = 1): Float64Array {
  const sums = newColumn(a.length);
  for (let i = 0; i < sums.length; i++) sums[i] = a[i] + times * b[i];
  return sums;
}

/** a - b */
export function minus(a: Float64Array, b: Float64Array): Float64Array {
  return plus(a, b, -1);
}

/** a * b */
export function product(a: Float64Array, b: Float64Array): Float64Array {
  const products = newColumn(a.length);
  for (let i = 0; i < products.length; i++) products[i] = a[i] * b[i];
  return products;
}

/** times * values + shift */
export function scaled(values: Float64Array, times: number, shift = 0): Float64Array {
  const results = newColumn(values.length);
  for (let i = 0; i < results.length; i++) results[i] = times * values[i] + shift;
  return results;
}

/** times * a / b, and `whenZero` where b is 0. A gap in either stays a gap. */
export function ratio(
  a: Float64Array,
  b: Float64Array,
  { whenZero, times = 1 }: { whenZero: number; times?: number },
): Float64Array {
  const ratios = newColumn(a.length);
  for (let i = 0; i < ratios.length; i++)
    ratios[i] = b[i] === 0 && !Number.isNaN(a[i]) ? whenZero : times * (a[i] / b[i]);
  return ratios;
}

/** Each bar's value of `bars` bars ago. */
export function lagged(values: Float64Array, bars: number): Float64Array {
  const earlier = blank(values.length, bars);
  if (bars < values.length) earlier.set(values.subarray(0, values.length - bars), bars);
  return earlier;
}

/** Each value less that of `bars` bars ago. */
export function changes(values: Float64Array, bars = 1): Float64Array {
  const differences = blank(values.length, bars);
  for (let i = bars; i < values.length; i++) differences[i] = values[i] - values[i - bars];
  return differences;
}

/** Each change over `bars` bars as a fraction of where it began, and `whenZero` where it began at 0. */
export function returns(
  values: Float64Array,
  bars: number,
  options: { whenZero: number; times?: number },
): Float64Array {
  return ratio(changes(values, bars), lagged(values, bars), options);
}

/** The sum of all values so far. It skips gaps and keeps its total. */
export function runningSum(values: Float64Array): Float64Array {
  const totals = newColumn(values.length);
  let total = 0;
  for (let i = 0; i < values.length; i++) {
    if (isValue(values[i])) {
      total += values[i];
      totals[i] = total;
    } else totals[i] = Number.NaN;
  }
  return totals;
}
