import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { bearish } from './signals.ts';
import { isLevelWith, reboundsFromBelow } from './vocabulary.ts';

const EXTENT: Extent = { candles: 2, warmup: 11 };

/**
 * In-Neck: a weak bounce in a fall (-100).
 *
 * A long black candle, then a white one that opens below its low and closes at or just above its close.
 */
export function cdlInNeck(bars: Candles): Float64Array {
  return scan('cdlInNeck', bars, EXTENT, (first, second) =>
    bearish(
      reboundsFromBelow(second, first) && second.close >= first.close && isLevelWith(second.close, first.close, first),
    ),
  );
}

export const CDLINNECK = definePattern('CDLINNECK', 'In-Neck', EXTENT, cdlInNeck);
