import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { following } from './signals.ts';
import { hasShortShadows, isLong } from './vocabulary.ts';

const EXTENT: Extent = { candles: 1, warmup: 10 };

/**
 * Long Line: a decisive bar up (100) or down (-100).
 *
 * A long body with short shadows.
 */
export function cdlLongLine(bars: Candles): Float64Array {
  return scan('cdlLongLine', bars, EXTENT, (candle) => following(candle, isLong(candle) && hasShortShadows(candle)));
}

export const CDLLONGLINE = definePattern('CDLLONGLINE', 'Long Line', EXTENT, cdlLongLine);
