import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { minus, ratio } from '../kernels/arithmetic.ts';
import { rollingMax, rollingMin } from '../kernels/extremes.ts';
import { rollingSum } from '../kernels/rolling.ts';
import { trueRanges } from '../kernels/true-range.ts';
import { period } from '../param-builders.ts';

/**
 * Choppiness Index: how much the price wandered for the ground that it covered. Above 61.8 is read as a sideways
 * market and below 38.2 as a trend.
 *
 *     CHOP = 100 * log(sum(true range, period) / (highest(high, period) - lowest(low, period))) / log(period)
 *
 * The first bar has no true range. A window with no range gives 100.
 */
export function chop(bars: Pick<Bars, 'high' | 'low' | 'close'>, period = 14): Float64Array {
  checkPeriods('chop', { period }, 2);
  const { high, low, close } = toColumns('chop', bars, 'high', 'low', 'close');
  const ground = minus(rollingMax(high, period), rollingMin(low, period));
  const crossings = ratio(rollingSum(trueRanges({ high, low, close }), period), ground, { whenZero: period });
  const full = Math.log(period);
  for (let i = 0; i < crossings.length; i++) crossings[i] = 100 * (Math.log(crossings[i]) / full);
  return crossings;
}

export const CHOP = defineIndicator({
  spec: {
    name: 'CHOP',
    description: 'Choppiness Index',
    category: 'Volatility',
    params: { period: period(14, 'The number of bars', 2) },
    valueType: 'NUMBER',
    levels: [38.2, 61.8],
    warmup: (params) => params.period,
  },
  computeSeries: (params, bars) => chop(bars, params.period),
});
