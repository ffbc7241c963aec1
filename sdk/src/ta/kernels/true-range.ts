import type { Bars } from '../../bars.ts';
import { newColumn } from '../../column-memory.ts';
import { blank, skippingGaps } from './gaps.ts';
import { wilderMean } from './smoothing.ts';
import { inStretches } from './stretches.ts';

export type RangeColumns = Pick<Bars, 'high' | 'low' | 'close'>;

/** max(x, 0) without a branch, which prices would make unpredictable. */
function positivePart(x: number): number {
  return (x + Math.abs(x)) * 0.5;
}

/** A bar's range, stretched to reach the close before it. */
function trueRange(high: number, low: number, closeBefore: number): number {
  return high - low + positivePart(closeBefore - high) + positivePart(low - closeBefore);
}

/** A bar with no close before it has none. */
export function trueRanges({ high, low, close }: RangeColumns): Float64Array {
  const ranges = blank(close.length, 1);
  for (let i = 1; i < ranges.length; i++) ranges[i] = trueRange(high[i], low[i], close[i - 1]);
  return ranges;
}

/**
 * Wilder's average of the true range, skipping bars that have a gap. The first bar has no close before it:
 * TA-Lib leaves it out, and TradingView counts its high minus its low.
 */
export function averageTrueRange(bars: RangeColumns, period: number, countFirstBar: boolean): Float64Array {
  return skippingGaps([bars.high, bars.low, bars.close], (high, low, close) => {
    // With a period of 1 the averages are the ranges themselves, which the loop below would round.
    const seedBars = period === 1 ? close.length : Math.min(close.length, countFirstBar ? period : period + 1);
    const ranges = trueRanges({ high, low, close: close.subarray(0, seedBars) });
    if (countFirstBar) ranges.fill(high[0] - low[0], 0, 1);
    const averages = newColumn(close.length);
    averages.set(wilderMean(ranges, period));

    const weight = 1 / period;
    inStretches(seedBars, close.length, [averages[seedBars - 1]], (state, from, to) => {
      let average = state[0];
      for (let i = from; i < to; i++) {
        average += (trueRange(high[i], low[i], close[i - 1]) - average) * weight;
        averages[i] = average;
      }
      state[0] = average;
    });
    return averages;
  });
}
