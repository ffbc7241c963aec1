import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { following } from './signals.ts';
import { isBeltHold } from './vocabulary.ts';

const EXTENT: Extent = { candles: 1, warmup: 10 };

/**
 * Belt Hold: buyers (100) or sellers (-100) led from the open.
 *
 * A long white candle that opens at its low, or a long black one that opens at its high.
 */
export function cdlBeltHold(bars: Candles): Float64Array {
  return scan('cdlBeltHold', bars, EXTENT, (candle) => following(candle, isBeltHold(candle)));
}

export const CDLBELTHOLD = definePattern('CDLBELTHOLD', 'Belt Hold', EXTENT, cdlBeltHold);
