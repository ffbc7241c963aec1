import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { bullish } from './signals.ts';
import { gapsDown, isInvertedUmbrella } from './vocabulary.ts';

const EXTENT: Extent = { candles: 2, warmup: 11 };

/**
 * Inverted Hammer: buyers have appeared at the lows (100).
 *
 * A short body that gaps down, at the bottom of its range, with a long upper shadow.
 */
export function cdlInvertedHammer(bars: Candles): Float64Array {
  return scan('cdlInvertedHammer', bars, EXTENT, (prior, candle) =>
    bullish(gapsDown(candle, prior) && isInvertedUmbrella(candle)),
  );
}

export const CDLINVERTEDHAMMER = definePattern('CDLINVERTEDHAMMER', 'Inverted Hammer', EXTENT, cdlInvertedHammer);
