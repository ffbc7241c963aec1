import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { following } from './signals.ts';
import { isShort } from './vocabulary.ts';

const EXTENT: Extent = { candles: 1, warmup: 10 };

/**
 * High-Wave Candle: wide swings that led nowhere, on a white candle (100) or a black one (-100).
 *
 * A short body, with each shadow more than twice as long.
 */
export function cdlHighWave(bars: Candles): Float64Array {
  return scan('cdlHighWave', bars, EXTENT, (candle) =>
    following(candle, Math.min(candle.upperShadow, candle.lowerShadow) > 2 * candle.body && isShort(candle)),
  );
}

export const CDLHIGHWAVE = definePattern('CDLHIGHWAVE', 'High-Wave Candle', EXTENT, cdlHighWave);
