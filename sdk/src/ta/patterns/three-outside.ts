import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { following } from './signals.ts';
import { isBeyond, isBodyInside, sameColor } from './vocabulary.ts';

const EXTENT: Extent = { candles: 3, warmup: 3 };

/**
 * Three Outside Up/Down: an engulfing candle that the next one confirms, upward (100) or downward (-100).
 *
 * A body engulfs one of the other colour, and the third candle closes further on.
 */
export function cdl3Outside(bars: Candles): Float64Array {
  return scan('cdl3Outside', bars, EXTENT, (first, second, third) =>
    following(
      second,
      !sameColor(first, second) && isBodyInside(first, second) && isBeyond(third.close, second.close, second),
    ),
  );
}

export const CDL3OUTSIDE = definePattern('CDL3OUTSIDE', 'Three Outside Up/Down', EXTENT, cdl3Outside);
