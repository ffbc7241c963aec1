import { checkNumbers } from '../arguments.ts';
import { definePenetratingPattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { reversing } from './signals.ts';
import { isClearAbove, isClearBelow, isDoji, isWhite, turnsOnStar } from './vocabulary.ts';

const EXTENT: Extent = { candles: 3, warmup: 12 };
const PENETRATION = 0.3;

/**
 * Abandoned Baby: a doji stranded at a bottom (100) or a top (-100).
 *
 * A long candle, a doji that gaps clear of both neighbours, then a long candle of the other colour that closes
 * `penetration` of the way back through the first body.
 */
export function cdlAbandonedBaby(bars: Candles, penetration = PENETRATION): Float64Array {
  checkNumbers('cdlAbandonedBaby', { penetration }, 0);
  return scan('cdlAbandonedBaby', bars, EXTENT, (first, baby, third) =>
    reversing(
      first,
      (isWhite(first)
        ? isClearAbove(baby, first) && isClearAbove(baby, third)
        : isClearBelow(baby, first) && isClearBelow(baby, third)) &&
        turnsOnStar(first, baby, third, penetration) &&
        isDoji(baby),
    ),
  );
}

export const CDLABANDONEDBABY = definePenetratingPattern(
  'CDLABANDONEDBABY',
  'Abandoned Baby',
  EXTENT,
  cdlAbandonedBaby,
  PENETRATION,
);
