import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { FULL, reversing, WEAK } from './signals.ts';
import { isBodyInside, isBodyWithin, isLong } from './vocabulary.ts';

const EXTENT: Extent = { candles: 2, warmup: 11 };

/**
 * Harami: a fall (100) or a rise (-100) pauses.
 *
 * A long candle, then a short body inside its body. When the two share an end, the value is 80 or -80.
 */
export function cdlHarami(bars: Candles): Float64Array {
  return scan('cdlHarami', bars, EXTENT, (first, second) =>
    reversing(
      first,
      isBodyWithin(second, first) && isLong(first) && !isLong(second),
      isBodyInside(second, first) ? FULL : WEAK,
    ),
  );
}

export const CDLHARAMI = definePattern('CDLHARAMI', 'Harami', EXTENT, cdlHarami);
