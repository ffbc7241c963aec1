import { copyOf, newColumn } from '../../column-memory.ts';
import { isValue } from './gaps.ts';
import { inWholeStretches } from './stretches.ts';

/** An exponential average that starts from the mean of its first `period` values. It skips gaps and keeps its state. */
export function exponentialMean(values: Float64Array, period: number, weight = 2 / (period + 1)): Float64Array {
  // `mean + (value - mean)` would round, and a weight of 1 must give the value itself.
  if (weight === 1) return copyOf(values);
  const means = newColumn(values.length);
  let mean = 0;
  let i = 0;
  for (let count = 0; count < period && i < values.length; i++) {
    if (isValue(values[i])) mean += (values[i] - mean) / ++count;
    means[i] = count === period ? mean : Number.NaN;
  }
  inWholeStretches(values, means, [i, values.length], Float64Array.of(mean), (state, from, to) => {
    let carried = state[0];
    for (let bar = from; bar < to; bar++) {
      carried += (values[bar] - carried) * weight;
      means[bar] = carried;
    }
    state[0] = carried;
  });
  return means;
}

/** Wilder's average: an exponential one in which the newest value weighs 1 / period. */
export function wilderMean(values: Float64Array, period: number): Float64Array {
  return exponentialMean(values, period, 1 / period);
}
