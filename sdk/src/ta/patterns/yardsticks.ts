import type { Candle } from './candle.ts';

// Long, short and near are relative to the candles just before, by TA-Lib's default settings. Each mean is summed
// afresh: most rules fail before they need one, and a running total would drift.

const SIZE_HISTORY = 10;
const DISTANCE_HISTORY = 5;

function meanRange(candle: Candle, count: number): number {
  let total = 0;
  for (let i = 0, past = candle.previous; i < count; i++, past = past.previous) total += past.range;
  return total / count;
}

/** What divides long bodies from short ones: the mean of the 10 before. */
export function usualBody(candle: Candle): number {
  let total = 0;
  for (let i = 0, past = candle.previous; i < SIZE_HISTORY; i++, past = past.previous) total += past.body;
  return total / SIZE_HISTORY;
}

/** The mean shadow, upper or lower, of the 10 candles before. */
export function usualShadow(candle: Candle): number {
  let total = 0;
  for (let i = 0, past = candle.previous; i < SIZE_HISTORY; i++, past = past.previous)
    total += past.upperShadow + past.lowerShadow;
  return total / SIZE_HISTORY / 2;
}

/** A body or a shadow too small to count: 10% of the mean range of the 10 candles before. */
export const sliver = (candle: Candle): number => 0.1 * meanRange(candle, SIZE_HISTORY);

/** Prices this close are the same: 5% of the mean range of the 5 candles before. */
export const level = (candle: Candle): number => 0.05 * meanRange(candle, DISTANCE_HISTORY);

/** Prices this close are near: 20% of the mean range of the 5 candles before. */
export const near = (candle: Candle): number => 0.2 * meanRange(candle, DISTANCE_HISTORY);

/** Prices this distant are far apart: 60% of the mean range of the 5 candles before. */
export const far = (candle: Candle): number => 0.6 * meanRange(candle, DISTANCE_HISTORY);
