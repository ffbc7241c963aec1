import type { Bars } from '../../bars.ts';
import { blank, skippingGaps } from './gaps.ts';
import { wilderMean } from './smoothing.ts';

export type RangeColumns = Pick<Bars, 'high' | 'low' | 'close'>;

/** max(x, 0) without a branch, which prices would make unpredictable. */
function positivePart(x: number): number {
  return (x + Math.abs(x)) * 0.5;
}

/** Each bar's range, stretched to reach the close before it. A bar with no close before it has none. */
export function trueRanges({ high, low, close }: RangeColumns): Float64Array {
  const ranges = blank(close.length, 1);
  for (let i = 1; i < ranges.length; i++)
    ranges[i] = high[i] - low[i] + positivePart(close[i - 1] - high[i]) + positivePart(low[i] - close[i - 1]);
  return ranges;
}

/**
 * Wilder's average of the true range, skipping bars that have a gap. The first bar has no close before it:
 * TA-Lib leaves it out, and TradingView counts its high minus its low.
 */
export function averageTrueRange(bars: RangeColumns, period: number, countFirstBar: boolean): Float64Array {
  return skippingGaps([bars.high, bars.low, bars.close], (high, low, close) => {
    const ranges = trueRanges({ high, low, close });
    if (countFirstBar) ranges.fill(high[0] - low[0], 0, 1);
    return wilderMean(ranges, period);
  });
}
