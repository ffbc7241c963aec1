import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { bullish } from './signals.ts';
import { gapsDown, hasUpperShadow, isBlack, isRangeInside, isShaven } from './vocabulary.ts';

const EXTENT: Extent = { candles: 4, warmup: 13 };

/**
 * Concealing Baby Swallow: the last wave of selling in a fall (100).
 *
 * Four black candles: two shaven at both ends, a third that gaps down but reaches back into the second body, and a
 * fourth whose range covers the third's.
 */
export function cdlConcealBabySwall(bars: Candles): Float64Array {
  return scan('cdlConcealBabySwall', bars, EXTENT, (first, second, third, fourth) =>
    bullish(
      isBlack(first) &&
        isBlack(second) &&
        isBlack(third) &&
        isBlack(fourth) &&
        gapsDown(third, second) &&
        third.high > second.close &&
        isRangeInside(third, fourth) &&
        isShaven(first) &&
        isShaven(second) &&
        hasUpperShadow(third),
    ),
  );
}

export const CDLCONCEALBABYSWALL = definePattern(
  'CDLCONCEALBABYSWALL',
  'Concealing Baby Swallow',
  EXTENT,
  cdlConcealBabySwall,
);
