import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { following } from './signals.ts';
import { hasShortShadows, isShort } from './vocabulary.ts';

const EXTENT: Extent = { candles: 1, warmup: 10 };

/**
 * Short Line: a quiet bar, white (100) or black (-100).
 *
 * A short body with short shadows.
 */
export function cdlShortLine(bars: Candles): Float64Array {
  return scan('cdlShortLine', bars, EXTENT, (candle) => following(candle, isShort(candle) && hasShortShadows(candle)));
}

export const CDLSHORTLINE = definePattern('CDLSHORTLINE', 'Short Line', EXTENT, cdlShortLine);
