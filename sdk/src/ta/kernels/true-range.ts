import type { Bars } from '../../bars.ts';
import { blank } from './gaps.ts';

export type RangeColumns = Pick<Bars, 'high' | 'low' | 'close'>;

/** The span from the lowest to the highest of a bar's low, its high and the close before it. */
function spanWith(high: number, low: number, previousClose: number): number {
  // (x + |x|) / 2 is max(x, 0) without a branch, which prices would make unpredictable.
  const above = previousClose - high;
  const below = low - previousClose;
  return high - low + (above + Math.abs(above) + (below + Math.abs(below))) * 0.5;
}

/** Each bar's true range. A bar with no close before it has none. */
export function trueRanges({ high, low, close }: RangeColumns): Float64Array {
  const ranges = blank(close.length, 1);
  for (let i = 1; i < ranges.length; i++) ranges[i] = spanWith(high[i], low[i], close[i - 1]);
  return ranges;
}

/**
 * Wilder's average of the true range, skipping bars that have a gap. The first bar has no close before it:
 * TA-Lib leaves it out, and TradingView counts its high minus its low.
 */
export function averageTrueRange(
  { high, low, close }: RangeColumns,
  period: number,
  countFirstBar: boolean,
): Float64Array {
  const averages = new Float64Array(close.length);
  const weight = 1 / period;
  const decay = 1 - weight;
  let average = 0;
  let previousClose = 0;
  let started = false;
  let count = 0;
  for (let i = 0; i < averages.length; i++) {
    if (!Number.isFinite(high[i] + low[i] + close[i])) {
      averages[i] = Number.NaN;
      continue;
    }
    const range = started ? spanWith(high[i], low[i], previousClose) : high[i] - low[i];
    previousClose = close[i];
    if (count === period) average = average * decay + range * weight;
    else if (started || countFirstBar) average += (range - average) / ++count;
    started = true;
    averages[i] = count === period ? average : Number.NaN;
  }
  return averages;
}
