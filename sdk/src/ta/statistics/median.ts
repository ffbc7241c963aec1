import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { rollingMedian } from '../kernels/order.ts';
import { period } from '../param-builders.ts';

/**
 * Rolling Median: the middle of recent values, which a spike does not move.
 *
 *     MEDIAN = the middle value of the sorted window, or the mean of the middle two
 */
export function median(values: Values, period = 20): Float64Array {
  checkPeriods('median', { period });
  return rollingMedian(toSeries('median', values), period);
}

export const MEDIAN = defineIndicator({
  spec: {
    name: 'MEDIAN',
    description: 'Rolling Median',
    category: 'Statistics',
    params: { period: period(20), source: param.source() },
    valueType: 'PRICE',
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => median(bars[params.source], params.period),
});
