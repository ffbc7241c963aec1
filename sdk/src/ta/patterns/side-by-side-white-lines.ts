import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { bearish, bullish } from './signals.ts';
import { gapsDown, gapsUp, isLevelWith, isWhite, isWithin } from './vocabulary.ts';
import { near } from './yardsticks.ts';

const EXTENT: Extent = { candles: 3, warmup: 7 };

/**
 * Side-by-Side White Lines: a gap up (100) or down (-100) holds.
 *
 * Two white candles with the same open and nearly the same size, both across a gap from the candle before them.
 */
export function cdlGapSideSideWhite(bars: Candles): Float64Array {
  return scan('cdlGapSideSideWhite', bars, EXTENT, (first, second, third) => {
    const areTwins =
      isWhite(second) &&
      isWhite(third) &&
      isLevelWith(third.open, second.open, second) &&
      isWithin(third.body, second.body, near(second));
    if (!areTwins) return 0;
    return (
      bullish(gapsUp(second, first) && gapsUp(third, first)) ||
      bearish(gapsDown(second, first) && gapsDown(third, first))
    );
  });
}

export const CDLGAPSIDESIDEWHITE = definePattern(
  'CDLGAPSIDESIDEWHITE',
  'Side-by-Side White Lines',
  EXTENT,
  cdlGapSideSideWhite,
);
