import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { FULL, following, WEAK } from './signals.ts';
import { isBodyInside, isBodyWithin, sameColor } from './vocabulary.ts';

const EXTENT: Extent = { candles: 2, warmup: 2 };

/**
 * Engulfing: buyers (100) or sellers (-100) overwhelm the candle before.
 *
 * A body covers one of the other colour. When the two share one end, the value is 80 or -80.
 */
export function cdlEngulfing(bars: Candles): Float64Array {
  return scan('cdlEngulfing', bars, EXTENT, (first, second) =>
    following(
      second,
      !sameColor(first, second) && isBodyWithin(first, second) && !isBodyWithin(second, first),
      isBodyInside(first, second) ? FULL : WEAK,
    ),
  );
}

export const CDLENGULFING = definePattern('CDLENGULFING', 'Engulfing', EXTENT, cdlEngulfing);
