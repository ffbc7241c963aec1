import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkNumbers, checkPeriods, toColumns } from '../arguments.ts';
import { plus } from '../kernels/arithmetic.ts';
import { rollingMax, rollingMin } from '../kernels/extremes.ts';
import { averageTrueRange } from '../kernels/true-range.ts';
import { multiplier, period } from '../param-builders.ts';

/**
 * Chandelier Exit: stops for a long and a short position, hung a few average true ranges from the recent extreme.
 *
 *     long = highest(high, period) - multiplier * ATR(period)
 *     short = lowest(low, period) + multiplier * ATR(period)
 *
 * The average true range is `ATR_TV`. On flat prices both are the price.
 */
export function chandelier(
  bars: Pick<Bars, 'high' | 'low' | 'close'>,
  period = 22,
  multiplier = 3,
): Record<'long' | 'short', Float64Array> {
  checkPeriods('chandelier', { period });
  checkNumbers('chandelier', { multiplier }, 0);
  const { high, low, close } = toColumns('chandelier', bars, 'high', 'low', 'close');
  const range = averageTrueRange({ high, low, close }, period, true);
  return {
    long: plus(rollingMax(high, period), range, -multiplier),
    short: plus(rollingMin(low, period), range, multiplier),
  };
}

export const CHANDELIER = defineIndicator({
  spec: {
    name: 'CHANDELIER',
    description: 'Chandelier Exit',
    category: 'Volatility',
    params: { period: period(22), multiplier: multiplier(3, 'The distance of each stop, in average true ranges') },
    valueType: 'PRICE',
    outputs: { long: { label: 'Long stop' }, short: { label: 'Short stop' } },
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => chandelier(bars, params.period, params.multiplier),
});
