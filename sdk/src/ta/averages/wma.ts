import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { rollingWeightedMean } from '../kernels/rolling.ts';
import { period } from '../param-builders.ts';

/**
 * Weighted Moving Average: an average whose weights fall in a straight line from the newest value to the oldest.
 *
 *     WMA = (1 * oldest + 2 * next + ... + period * newest) / (1 + 2 + ... + period)
 */
export function wma(values: Values, period = 30): Float64Array {
  checkPeriods('wma', { period });
  return rollingWeightedMean(toSeries('wma', values), period);
}

export const WMA = defineIndicator({
  spec: {
    name: 'WMA',
    description: 'Weighted Moving Average',
    category: 'Averages',
    params: { period: period(30), source: param.source() },
    valueType: 'PRICE',
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => wma(bars[params.source], params.period),
});
