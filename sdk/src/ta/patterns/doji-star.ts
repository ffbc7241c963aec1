import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { reversing } from './signals.ts';
import { gapsOnward, isDoji, isLong } from './vocabulary.ts';

const EXTENT: Extent = { candles: 2, warmup: 11 };

/**
 * Doji Star: a fall (100) or a rise (-100) hesitates.
 *
 * A long candle, then a doji that gaps onward.
 */
export function cdlDojiStar(bars: Candles): Float64Array {
  return scan('cdlDojiStar', bars, EXTENT, (first, star) =>
    reversing(first, gapsOnward(star, first) && isLong(first) && isDoji(star)),
  );
}

export const CDLDOJISTAR = definePattern('CDLDOJISTAR', 'Doji Star', EXTENT, cdlDojiStar);
