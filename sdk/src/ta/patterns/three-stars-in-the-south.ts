import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { bullish } from './signals.ts';
import { hasLongLowerShadow, hasLowerShadow, isBlack, isLong, isRangeInside, isShaven, isShort } from './vocabulary.ts';

const EXTENT: Extent = { candles: 3, warmup: 12 };

/**
 * Three Stars in the South: a fall is running out (100).
 *
 * Three black candles: a long one with a long lower shadow; a smaller one that opens above that close and dips below
 * it, but not to a new low; then a short, shaven one inside the second's range.
 */
export function cdl3StarsInSouth(bars: Candles): Float64Array {
  return scan('cdl3StarsInSouth', bars, EXTENT, (first, second, third) =>
    bullish(
      isBlack(first) &&
        isBlack(second) &&
        isBlack(third) &&
        hasLongLowerShadow(first) &&
        second.body < first.body &&
        second.open > first.close &&
        second.open <= first.high &&
        second.low < first.close &&
        second.low >= first.low &&
        isRangeInside(third, second) &&
        isLong(first) &&
        hasLowerShadow(second) &&
        isShort(third) &&
        isShaven(third),
    ),
  );
}

export const CDL3STARSINSOUTH = definePattern('CDL3STARSINSOUTH', 'Three Stars in the South', EXTENT, cdl3StarsInSouth);
