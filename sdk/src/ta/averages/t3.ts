import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkNumbers, checkPeriods, toSeries } from '../arguments.ts';
import { averageWarmup, tillsonMean } from '../kernels/averages.ts';
import { fraction, period } from '../param-builders.ts';

/**
 * Tillson's T3: a smooth average with little lag, mixed from six exponential averages, each of the one before.
 *
 *     T3 = (1 + v)^3 * e3 - 3v(1 + v)^2 * e4 + 3v^2(1 + v) * e5 - v^3 * e6
 *
 * Here v is `vFactor`, and e3 is the values put through `ema` three times.
 */
export function t3(values: Values, period = 5, vFactor = 0.7): Float64Array {
  checkPeriods('t3', { period });
  checkNumbers('t3', { vFactor }, 0, 1);
  return tillsonMean(toSeries('t3', values), period, vFactor);
}

export const T3 = defineIndicator({
  spec: {
    name: 'T3',
    description: 'Tillson T3 Moving Average',
    category: 'Averages',
    params: { period: period(5), vFactor: fraction(0.7, 'How much lag is taken out'), source: param.source() },
    valueType: 'PRICE',
    warmup: (params) => averageWarmup(params.period, 'T3'),
  },
  computeSeries: (params, bars) => t3(bars[params.source], params.period, params.vFactor),
});
