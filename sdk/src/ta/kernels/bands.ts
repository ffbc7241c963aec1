import { newColumn } from '../../column-memory.ts';
import type { Bands } from '../outputs.ts';
import { startWith } from './gaps.ts';
import { rollingVariance } from './rolling.ts';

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
