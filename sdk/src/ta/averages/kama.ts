import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { adaptiveMean } from '../kernels/averages.ts';
import { period } from '../param-builders.ts';

/**
 * Kaufman Adaptive Moving Average: keeps up while the price travels in a straight line, and stands almost still
 * while it churns.
 *
 *     efficiency = |value - value period bars ago| / sum(|change|, period)
 *     KAMA = previous KAMA + (value - previous KAMA) * (2/31 + efficiency * (2/3 - 2/31))^2
 *
 * It starts from the value before its first bar. A flat window has an efficiency of 1.
 */
export function kama(values: Values, period = 30): Float64Array {
  checkPeriods('kama', { period });
  return adaptiveMean(toSeries('kama', values), period);
}

export const KAMA = defineIndicator({
  spec: {
    name: 'KAMA',
    description: 'Kaufman Adaptive Moving Average',
    category: 'Averages',
    params: { period: period(30), source: param.source() },
    valueType: 'PRICE',
    warmup: (params) => params.period,
  },
  computeSeries: (params, bars) => kama(bars[params.source], params.period),
});
