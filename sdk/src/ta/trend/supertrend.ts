import type { Bars } from '../../bars.ts';
import { newColumn } from '../../column-memory.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkNumbers, checkPeriods, toColumns } from '../arguments.ts';
import { scaled } from '../kernels/arithmetic.ts';
import { skippingGaps } from '../kernels/gaps.ts';
import { midway } from '../kernels/prices.ts';
import { averageTrueRange } from '../kernels/true-range.ts';
import { multiplier, period } from '../param-builders.ts';

/**
 * Supertrend: a trailing stop that sits below the price in an uptrend (`direction` 1) and above it in a
 * downtrend (-1), and changes sides when a bar closes through it.
 *
 *     lower = (high + low) / 2 - multiplier * ATR(period), which only rises until a close falls below it
 *     upper = (high + low) / 2 + multiplier * ATR(period), which only falls until a close rises above it
 *     supertrend = lower in an uptrend, upper in a downtrend
 *
 * As on TradingView, it uses `ATR_TV` and starts in a downtrend. Pine's direction has the opposite sign.
 */
export function supertrend(
  bars: Pick<Bars, 'high' | 'low' | 'close'>,
  period = 10,
  multiplier = 3,
): Record<'supertrend' | 'direction', Float64Array> {
  checkPeriods('supertrend', { period });
  checkNumbers('supertrend', { multiplier }, 0);
  const columns = toColumns('supertrend', bars, 'high', 'low', 'close');
  const reach = scaled(averageTrueRange(columns, period, true), multiplier);
  return skippingGaps([midway(columns.high, columns.low), reach, columns.close], trail);
}

function trail(middle: Float64Array, reach: Float64Array, close: Float64Array) {
  const supertrend = newColumn(close.length);
  const direction = newColumn(close.length);
  let lower = 0;
  let upper = 0;
  let rising = false;
  for (let i = 0; i < close.length; i++) {
    const below = middle[i] - reach[i];
    const above = middle[i] + reach[i];
    if (i === 0 || below > lower || close[i - 1] < lower) lower = below;
    if (i === 0 || above < upper || close[i - 1] > upper) upper = above;
    if (i > 0) rising = rising ? close[i] >= lower : close[i] > upper;
    supertrend[i] = rising ? lower : upper;
    direction[i] = rising ? 1 : -1;
  }
  return { supertrend, direction };
}

export const SUPERTREND = defineIndicator({
  spec: {
    name: 'SUPERTREND',
    description: 'Supertrend',
    category: 'Trend',
    params: {
      period: period(10, 'Bars in the average true range'),
      multiplier: multiplier(3, 'The distance of the stop, in average true ranges'),
    },
    valueType: 'PRICE',
    outputs: {
      supertrend: { label: 'Supertrend' },
      direction: { label: 'Direction', valueType: 'NUMBER', plot: 'none' },
    },
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => supertrend(bars, params.period, params.multiplier),
});
