import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { bullish } from './signals.ts';
import { isBlack, isLevelWith, isWhite } from './vocabulary.ts';

const EXTENT: Extent = { candles: 3, warmup: 7 };

/**
 * Stick Sandwich: a fall finds support at one close (100).
 *
 * Two black candles with the same close, around a white one that stays above it.
 */
export function cdlStickSandwich(bars: Candles): Float64Array {
  return scan('cdlStickSandwich', bars, EXTENT, (first, second, third) =>
    bullish(
      isBlack(first) &&
        isWhite(second) &&
        isBlack(third) &&
        second.low > first.close &&
        isLevelWith(third.close, first.close, first),
    ),
  );
}

export const CDLSTICKSANDWICH = definePattern('CDLSTICKSANDWICH', 'Stick Sandwich', EXTENT, cdlStickSandwich);
