import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { exponentialMean } from '../kernels/smoothing.ts';
import { period } from '../param-builders.ts';

/**
 * Exponential Moving Average: an average in which each value fades with age, so it turns sooner than a simple one.
 *
 *     EMA = previous EMA + (value - previous EMA) * 2 / (period + 1)
 *
 * It starts from the mean of the first `period` values.
 */
export function ema(values: Values, period = 30): Float64Array {
  checkPeriods('ema', { period });
  return exponentialMean(toSeries('ema', values), period);
}

export const EMA = defineIndicator({
  spec: {
    name: 'EMA',
    description: 'Exponential Moving Average',
    category: 'Averages',
    params: { period: period(30), source: param.source() },
    valueType: 'PRICE',
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => ema(bars[params.source], params.period),
});
