import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { present } from './signals.ts';
import { hasLowerShadow, hasShavenHead, isDoji } from './vocabulary.ts';

const EXTENT: Extent = { candles: 1, warmup: 10 };

/**
 * Dragonfly Doji: a dip was bought all the way back (100).
 *
 * A doji at the top of its range, with a lower shadow.
 */
export function cdlDragonflyDoji(bars: Candles): Float64Array {
  return scan('cdlDragonflyDoji', bars, EXTENT, (candle) =>
    present(isDoji(candle) && hasShavenHead(candle) && hasLowerShadow(candle)),
  );
}

export const CDLDRAGONFLYDOJI = definePattern('CDLDRAGONFLYDOJI', 'Dragonfly Doji', EXTENT, cdlDragonflyDoji);
