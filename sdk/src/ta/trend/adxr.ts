import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { lagged } from '../kernels/arithmetic.ts';
import { midway } from '../kernels/prices.ts';
import { period } from '../param-builders.ts';
import { adx } from './adx.ts';

/**
 * Average Directional Index Rating: a steadier ADX, for ranking symbols by how well they trend.
 *
 *     ADXR = (ADX + ADX of period - 1 bars ago) / 2
 *
 * Flat prices give 0.
 */
export function adxr(bars: Pick<Bars, 'high' | 'low'>, period = 14): Float64Array {
  checkPeriods('adxr', { period });
  const strength = adx(toColumns('adxr', bars, 'high', 'low'), period);
  return midway(strength, lagged(strength, period - 1));
}

export const ADXR = defineIndicator({
  spec: {
    name: 'ADXR',
    description: 'Average Directional Index Rating',
    category: 'Trend',
    params: { period: period(14) },
    valueType: 'NUMBER',
    levels: [25],
    warmup: (params) => 3 * params.period - 2,
  },
  computeSeries: (params, bars) => adxr(bars, params.period),
});
