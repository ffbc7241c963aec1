import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { wilderMean } from '../kernels/smoothing.ts';
import { period } from '../param-builders.ts';

/**
 * Wilder's Moving Average: the slow exponential average inside RSI and ATR, also called the smoothed moving average.
 *
 *     RMA = previous RMA + (value - previous RMA) / period
 *
 * It starts from the mean of the first `period` values.
 */
export function rma(values: Values, period = 14): Float64Array {
  checkPeriods('rma', { period });
  return wilderMean(toSeries('rma', values), period);
}

export const RMA = defineIndicator({
  spec: {
    name: 'RMA',
    description: "Wilder's Moving Average",
    category: 'Averages',
    params: { period: period(14), source: param.source() },
    valueType: 'PRICE',
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => rma(bars[params.source], params.period),
});
