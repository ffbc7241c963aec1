import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { rollingMax, rollingMin } from '../kernels/extremes.ts';
import { midway } from '../kernels/prices.ts';
import { period } from '../param-builders.ts';

/**
 * Midprice: the middle of the range that recent bars have covered.
 *
 *     MIDPRICE = (max(high, period) + min(low, period)) / 2
 */
export function midprice(bars: Pick<Bars, 'high' | 'low'>, period = 14): Float64Array {
  checkPeriods('midprice', { period });
  const { high, low } = toColumns('midprice', bars, 'high', 'low');
  return midway(rollingMax(high, period), rollingMin(low, period));
}

export const MIDPRICE = defineIndicator({
  spec: {
    name: 'MIDPRICE',
    description: 'Midpoint of the highest high and the lowest low',
    category: 'Averages',
    params: { period: period(14) },
    valueType: 'PRICE',
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => midprice(bars, params.period),
});
