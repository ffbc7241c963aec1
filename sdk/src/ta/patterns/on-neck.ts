import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { bearish } from './signals.ts';
import { isLevelWith, reboundsFromBelow } from './vocabulary.ts';

const EXTENT: Extent = { candles: 2, warmup: 11 };

/**
 * On-Neck: a bounce in a fall gets no further than the last low (-100).
 *
 * A long black candle, then a white one that opens below its low and closes level with that low.
 */
export function cdlOnNeck(bars: Candles): Float64Array {
  return scan('cdlOnNeck', bars, EXTENT, (first, second) =>
    bearish(reboundsFromBelow(second, first) && isLevelWith(second.close, first.low, first)),
  );
}

export const CDLONNECK = definePattern('CDLONNECK', 'On-Neck', EXTENT, cdlOnNeck);
