import { newColumn } from '../../column-memory.ts';
import type { Bands } from '../outputs.ts';
import { blank, startWith } from './gaps.ts';
import { rollingVariance, sumTails } from './rolling.ts';

/** Bands at so many standard deviations of the values above and below a middle line, which starts with them. */
export function deviationBands(
  values: Float64Array,
  middle: Float64Array,
  period: number,
  above: number,
  below: number,
): Bands {
  const upper = rollingVariance(values, period);
  const bands = { upper, middle: startWith(middle, upper), lower: newColumn(values.length) };
  const { lower } = bands;
  for (let i = 0; i < lower.length; i++) {
    const deviation = Math.sqrt(upper[i]);
    upper[i] = middle[i] + above * deviation;
    lower[i] = middle[i] - below * deviation;
  }
  return bands;
}

/** `deviationBands` around `rollingMean` in one pass, since the mean and the variance share their sums. See rolling.ts. */
export function meanBands(values: Float64Array, period: number, above: number, below: number): Bands {
  const { length } = values;
  const [upper, middle, lower] = [blank(length, period - 1), blank(length, period - 1), blank(length, period - 1)];
  const tails = new Float64Array(2 * Math.min(period, length));
  const share = 1 / period;
  for (let pivot = period - 1; pivot < length; pivot += period) {
    const origin = values[pivot];
    sumTails(values, pivot, period, tails);
    let sum = 0;
    let squares = 0;
    for (let k = 0, i = pivot, end = Math.min(pivot + period, length); i < end; k += 2, i++) {
      const distance = values[i] - origin;
      sum += distance;
      squares += distance * distance;
      const total = tails[k] + sum;
      const mean = origin + total / period;
      const deviation = Math.sqrt((tails[k + 1] + squares - total * total * share) * share);
      upper[i] = mean + above * deviation;
      middle[i] = mean;
      lower[i] = mean - below * deviation;
    }
  }
  return { upper, middle, lower };
}
