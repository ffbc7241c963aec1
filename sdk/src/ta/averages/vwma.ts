import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { rollingVolumeWeightedMean } from '../kernels/volume-weighted.ts';
import { period } from '../param-builders.ts';

/**
 * Volume-Weighted Moving Average: an average of closes in which busy bars count for more.
 *
 *     VWMA = sum(close * volume, period) / sum(volume, period)
 *
 * A window with no volume gives the plain mean of its closes.
 */
export function vwma(bars: Pick<Bars, 'close' | 'volume'>, period = 20): Float64Array {
  checkPeriods('vwma', { period });
  const { close, volume } = toColumns('vwma', bars, 'close', 'volume');
  return rollingVolumeWeightedMean(close, volume, period);
}

export const VWMA = defineIndicator({
  spec: {
    name: 'VWMA',
    description: 'Volume-Weighted Moving Average',
    category: 'Averages',
    params: { period: period(20) },
    valueType: 'PRICE',
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => vwma(bars, params.period),
});
