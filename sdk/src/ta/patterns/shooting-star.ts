import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { bearish } from './signals.ts';
import { gapsUp, isInvertedUmbrella } from './vocabulary.ts';

const EXTENT: Extent = { candles: 2, warmup: 11 };

/**
 * Shooting Star: new highs were sold (-100).
 *
 * A short body that gaps up, at the bottom of its range, with a long upper shadow.
 */
export function cdlShootingStar(bars: Candles): Float64Array {
  return scan('cdlShootingStar', bars, EXTENT, (prior, candle) =>
    bearish(gapsUp(candle, prior) && isInvertedUmbrella(candle)),
  );
}

export const CDLSHOOTINGSTAR = definePattern('CDLSHOOTINGSTAR', 'Shooting Star', EXTENT, cdlShootingStar);
