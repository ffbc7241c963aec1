import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { bullish } from './signals.ts';
import { isBlack, isBodyInside, isLong } from './vocabulary.ts';

const EXTENT: Extent = { candles: 2, warmup: 11 };

/**
 * Homing Pigeon: selling is easing (100).
 *
 * A long black candle, then a short black body inside its body.
 */
export function cdlHomingPigeon(bars: Candles): Float64Array {
  return scan('cdlHomingPigeon', bars, EXTENT, (first, second) =>
    bullish(isBlack(first) && isBlack(second) && isBodyInside(second, first) && isLong(first) && !isLong(second)),
  );
}

export const CDLHOMINGPIGEON = definePattern('CDLHOMINGPIGEON', 'Homing Pigeon', EXTENT, cdlHomingPigeon);
