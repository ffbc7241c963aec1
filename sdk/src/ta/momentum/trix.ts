import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { returns } from '../kernels/arithmetic.ts';
import { repeatedMeans } from '../kernels/averages.ts';
import { skippingGaps } from '../kernels/gaps.ts';
import { period } from '../param-builders.ts';

/**
 * TRIX: the slope, in percent a bar, of a price smoothed three times. Crossing 0 is read as a change of trend.
 *
 *     TRIX = roc(ema(ema(ema(values))), 1)
 *
 * Flat prices and a change from 0 give 0.
 */
export function trix(values: Values, period = 30): Float64Array {
  checkPeriods('trix', { period });
  const [, , thrice] = repeatedMeans(toSeries('trix', values), period, 3);
  return skippingGaps([thrice], (smooth) => returns(smooth, 1, { whenZero: 0, times: 100 }));
}

export const TRIX = defineIndicator({
  spec: {
    name: 'TRIX',
    description: 'Rate of change of a triple exponential average',
    category: 'Momentum',
    params: { period: period(30), source: param.source() },
    valueType: 'NUMBER',
    levels: [0],
    warmup: (params) => 3 * params.period - 2,
  },
  computeSeries: (params, bars) => trix(bars[params.source], params.period),
});
