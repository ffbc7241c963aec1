import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { typicalPrices } from '../kernels/prices.ts';
import { rollingVolumeWeightedMean } from '../kernels/volume-weighted.ts';
import { period } from '../param-builders.ts';

/**
 * Rolling VWAP: the average price paid over recent bars, with no reset.
 *
 *     ROLLING_VWAP = sum((high + low + close) / 3 * volume, period) / sum(volume, period)
 *
 * A window with no volume gives the plain mean of those prices.
 */
export function rollingVwap(bars: Pick<Bars, 'high' | 'low' | 'close' | 'volume'>, period = 20): Float64Array {
  checkPeriods('rollingVwap', { period });
  const columns = toColumns('rollingVwap', bars, 'high', 'low', 'close', 'volume');
  return rollingVolumeWeightedMean(typicalPrices(columns), columns.volume, period);
}

export const ROLLING_VWAP = defineIndicator({
  spec: {
    name: 'ROLLING_VWAP',
    description: 'Rolling Volume-Weighted Average Price',
    category: 'Volume',
    params: { period: period(20) },
    valueType: 'PRICE',
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => rollingVwap(bars, params.period),
});
