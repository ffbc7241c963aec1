import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { rollingMean } from '../kernels/rolling.ts';
import { period } from '../param-builders.ts';

/**
 * Simple Moving Average with TradingView's default period: the mean of recent values.
 *
 *     SMA = sum(values, period) / period
 *
 * At the same period it equals `SMA`.
 */
export function smaTv(values: Values, period = 9): Float64Array {
  checkPeriods('smaTv', { period });
  return rollingMean(toSeries('smaTv', values), period);
}

export const SMA_TV = defineIndicator({
  spec: {
    name: 'SMA_TV',
    description: "Simple Moving Average, by TradingView's conventions",
    category: 'TradingView',
    params: { period: period(9), source: param.source() },
    valueType: 'PRICE',
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => smaTv(bars[params.source], params.period),
});
