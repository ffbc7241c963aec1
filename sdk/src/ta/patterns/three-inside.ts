import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { reversing } from './signals.ts';
import { isBeyond, isBodyInside, isLong, sameColor } from './vocabulary.ts';

const EXTENT: Extent = { candles: 3, warmup: 12 };

/**
 * Three Inside Up/Down: a harami that the next candle confirms, upward (100) or downward (-100).
 *
 * A long candle, a short body inside it, then a candle of the other colour that closes past the first one's open.
 */
export function cdl3Inside(bars: Candles): Float64Array {
  return scan('cdl3Inside', bars, EXTENT, (first, second, third) =>
    reversing(
      first,
      isBodyInside(second, first) &&
        !sameColor(first, third) &&
        isBeyond(third.close, first.open, third) &&
        isLong(first) &&
        !isLong(second),
    ),
  );
}

export const CDL3INSIDE = definePattern('CDL3INSIDE', 'Three Inside Up/Down', EXTENT, cdl3Inside);
