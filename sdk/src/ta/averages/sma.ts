import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { rollingMean } from '../kernels/rolling.ts';
import { period } from '../param-builders.ts';

/**
 * Simple Moving Average: the mean of recent values, each counting the same.
 *
 *     SMA = sum(values, period) / period
 */
export function sma(values: Values, period = 30): Float64Array {
  checkPeriods('sma', { period });
  return rollingMean(toSeries('sma', values), period);
}

export const SMA = defineIndicator({
  spec: {
    name: 'SMA',
    description: 'Simple Moving Average',
    category: 'Averages',
    params: { period: period(30), source: param.source() },
    valueType: 'PRICE',
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => sma(bars[params.source], params.period),
});
