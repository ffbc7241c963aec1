import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { FULL, reversing, WEAK } from './signals.ts';
import { isBodyInside, isBodyWithin, isDoji, isLong } from './vocabulary.ts';

const EXTENT: Extent = { candles: 2, warmup: 11 };

/**
 * Harami Cross: a fall (100) or a rise (-100) stops dead.
 *
 * A long candle, then a doji inside its body. When the two bodies share an end, the value is 80 or -80.
 */
export function cdlHaramiCross(bars: Candles): Float64Array {
  return scan('cdlHaramiCross', bars, EXTENT, (first, second) =>
    reversing(
      first,
      isBodyWithin(second, first) && isLong(first) && isDoji(second),
      isBodyInside(second, first) ? FULL : WEAK,
    ),
  );
}

export const CDLHARAMICROSS = definePattern('CDLHARAMICROSS', 'Harami Cross', EXTENT, cdlHaramiCross);
