import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { following } from './signals.ts';
import { kicks } from './vocabulary.ts';

const EXTENT: Extent = { candles: 2, warmup: 11 };

/**
 * Kicking by Length: a kicking pattern whose longer candle is white (100) or black (-100).
 *
 * Two marubozu of opposite colours, the second gapping clear in its own direction. Of equal bodies, the first decides.
 */
export function cdlKickingByLength(bars: Candles): Float64Array {
  return scan('cdlKickingByLength', bars, EXTENT, (first, second) =>
    following(second.body > first.body ? second : first, kicks(second, first)),
  );
}

export const CDLKICKINGBYLENGTH = definePattern('CDLKICKINGBYLENGTH', 'Kicking by Length', EXTENT, cdlKickingByLength);
