import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { following } from './signals.ts';
import { hasLongLowerShadow, hasLongUpperShadow, isShort } from './vocabulary.ts';

const EXTENT: Extent = { candles: 1, warmup: 10 };

/**
 * Spinning Top: indecision, on a white candle (100) or a black one (-100).
 *
 * A short body, with each shadow longer than it.
 */
export function cdlSpinningTop(bars: Candles): Float64Array {
  return scan('cdlSpinningTop', bars, EXTENT, (candle) =>
    following(candle, hasLongUpperShadow(candle) && hasLongLowerShadow(candle) && isShort(candle)),
  );
}

export const CDLSPINNINGTOP = definePattern('CDLSPINNINGTOP', 'Spinning Top', EXTENT, cdlSpinningTop);
