import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { averageWarmup, doubleExponentialMean } from '../kernels/averages.ts';
import { period } from '../param-builders.ts';

/**
 * Double Exponential Moving Average: an exponential average with most of its lag taken out.
 *
 *     DEMA = 2 * ema(values) - ema(ema(values))
 */
export function dema(values: Values, period = 30): Float64Array {
  checkPeriods('dema', { period });
  return doubleExponentialMean(toSeries('dema', values), period);
}

export const DEMA = defineIndicator({
  spec: {
    name: 'DEMA',
    description: 'Double Exponential Moving Average',
    category: 'Averages',
    params: { period: period(30), source: param.source() },
    valueType: 'PRICE',
    warmup: (params) => averageWarmup(params.period, 'DEMA'),
  },
  computeSeries: (params, bars) => dema(bars[params.source], params.period),
});
