import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { bullish } from './signals.ts';
import { isBlack, isLong, isShort, isWhite } from './vocabulary.ts';

const EXTENT: Extent = { candles: 3, warmup: 12 };

/**
 * Unique Three River: a new low is rejected (100).
 *
 * A long black candle, a black body inside its body with a lower low, then a short white candle that opens above that
 * low.
 */
export function cdlUnique3River(bars: Candles): Float64Array {
  return scan('cdlUnique3River', bars, EXTENT, (first, second, third) =>
    bullish(
      isBlack(first) &&
        isBlack(second) &&
        isWhite(third) &&
        second.open <= first.open &&
        second.close > first.close &&
        second.low < first.low &&
        third.open > second.low &&
        isLong(first) &&
        isShort(third),
    ),
  );
}

export const CDLUNIQUE3RIVER = definePattern('CDLUNIQUE3RIVER', 'Unique Three River', EXTENT, cdlUnique3River);
