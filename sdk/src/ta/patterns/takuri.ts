import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { present } from './signals.ts';
import { hasShavenHead, isDoji } from './vocabulary.ts';

const EXTENT: Extent = { candles: 1, warmup: 10 };

/**
 * Takuri: a deep dip was bought all the way back (100).
 *
 * A doji at the top of its range, with a lower shadow more than twice its body.
 */
export function cdlTakuri(bars: Candles): Float64Array {
  return scan('cdlTakuri', bars, EXTENT, (candle) =>
    present(candle.lowerShadow > 2 * candle.body && isDoji(candle) && hasShavenHead(candle)),
  );
}

export const CDLTAKURI = definePattern('CDLTAKURI', 'Takuri', EXTENT, cdlTakuri);
