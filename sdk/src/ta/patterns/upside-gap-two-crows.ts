import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { bearish } from './signals.ts';
import { gapsUp, isBlack, isBodyInside, isLong, isWhite } from './vocabulary.ts';

const EXTENT: Extent = { candles: 3, warmup: 12 };

/**
 * Upside Gap Two Crows: a gap up is sold twice (-100).
 *
 * A long white candle, a short black one that gaps up, then a black one that engulfs the second and leaves the gap
 * open.
 */
export function cdlUpsideGap2Crows(bars: Candles): Float64Array {
  return scan('cdlUpsideGap2Crows', bars, EXTENT, (first, second, third) =>
    bearish(
      isWhite(first) &&
        isBlack(second) &&
        isBlack(third) &&
        isBodyInside(second, third) &&
        gapsUp(third, first) &&
        isLong(first) &&
        !isLong(second),
    ),
  );
}

export const CDLUPSIDEGAP2CROWS = definePattern(
  'CDLUPSIDEGAP2CROWS',
  'Upside Gap Two Crows',
  EXTENT,
  cdlUpsideGap2Crows,
);
