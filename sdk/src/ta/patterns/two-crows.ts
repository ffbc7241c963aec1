import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { bearish } from './signals.ts';
import { closesInside, gapsUp, isBlack, isLong, isWhite, opensInside } from './vocabulary.ts';

const EXTENT: Extent = { candles: 3, warmup: 12 };

/**
 * Two Crows: a rise is failing (-100).
 *
 * A long white candle, a black one that gaps up, then a black one that opens in the second body and closes in the
 * first.
 */
export function cdl2Crows(bars: Candles): Float64Array {
  return scan('cdl2Crows', bars, EXTENT, (first, second, third) =>
    bearish(
      isWhite(first) &&
        isBlack(second) &&
        isBlack(third) &&
        gapsUp(second, first) &&
        opensInside(third, second) &&
        closesInside(third, first) &&
        isLong(first),
    ),
  );
}

export const CDL2CROWS = definePattern('CDL2CROWS', 'Two Crows', EXTENT, cdl2Crows);
