import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { ratio } from '../kernels/arithmetic.ts';
import { rollingFit } from '../kernels/fit.ts';
import { period } from '../param-builders.ts';

/**
 * Linear Regression R-Squared: how well a straight line fits recent values, from 0 (no trend) to 1 (a perfect one).
 *
 *     R2 = variance of the least-squares line / variance of the values, over `period` bars
 *
 * A flat window gives 0.
 */
export function linearRegR2(values: Values, period = 14): Float64Array {
  checkPeriods('linearRegR2', { period }, 2);
  const { variance, explained } = rollingFit(toSeries('linearRegR2', values), period);
  return ratio(explained, variance, { whenZero: 0 });
}

export const LINEARREG_R2 = defineIndicator({
  spec: {
    name: 'LINEARREG_R2',
    description: 'Linear Regression R-Squared',
    category: 'Statistics',
    params: { period: period(14, 'The number of bars', 2), source: param.source() },
    valueType: 'NUMBER',
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => linearRegR2(bars[params.source], params.period),
});
