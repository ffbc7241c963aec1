import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { averageWarmup, tripleExponentialMean } from '../kernels/averages.ts';
import { period } from '../param-builders.ts';

/**
 * Triple Exponential Moving Average: follows the price even more closely than the double one, and overshoots more.
 *
 *     TEMA = 3 * ema(values) - 3 * ema(ema(values)) + ema(ema(ema(values)))
 */
export function tema(values: Values, period = 30): Float64Array {
  checkPeriods('tema', { period });
  return tripleExponentialMean(toSeries('tema', values), period);
}

export const TEMA = defineIndicator({
  spec: {
    name: 'TEMA',
    description: 'Triple Exponential Moving Average',
    category: 'Averages',
    params: { period: period(30), source: param.source() },
    valueType: 'PRICE',
    warmup: (params) => averageWarmup(params.period, 'TEMA'),
  },
  computeSeries: (params, bars) => tema(bars[params.source], params.period),
});
