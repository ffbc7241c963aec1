import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { exponentialMean } from '../kernels/smoothing.ts';
import { period } from '../param-builders.ts';

/**
 * Exponential Moving Average with TradingView's default period: an average in which each value fades with age.
 *
 *     EMA = previous EMA + (value - previous EMA) * 2 / (period + 1)
 *
 * It starts from the mean of the first `period` values, and at the same period equals `EMA`.
 */
export function emaTv(values: Values, period = 9): Float64Array {
  checkPeriods('emaTv', { period });
  return exponentialMean(toSeries('emaTv', values), period);
}

export const EMA_TV = defineIndicator({
  spec: {
    name: 'EMA_TV',
    description: "Exponential Moving Average, by TradingView's conventions",
    category: 'TradingView',
    params: { period: period(9), source: param.source() },
    valueType: 'PRICE',
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => emaTv(bars[params.source], params.period),
});
