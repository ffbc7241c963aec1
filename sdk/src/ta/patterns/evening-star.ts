import { checkNumbers } from '../arguments.ts';
import { definePenetratingPattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { bearish } from './signals.ts';
import { isLong, isWhite, turnsOnStar } from './vocabulary.ts';

const EXTENT: Extent = { candles: 3, warmup: 12 };
const PENETRATION = 0.3;

/**
 * Evening Star: a top in three candles (-100).
 *
 * A long white candle, a short one that gaps up, then a long black one that closes `penetration` of the way down the
 * first body.
 */
export function cdlEveningStar(bars: Candles, penetration = PENETRATION): Float64Array {
  checkNumbers('cdlEveningStar', { penetration }, 0);
  return scan('cdlEveningStar', bars, EXTENT, (first, star, third) =>
    bearish(isWhite(first) && turnsOnStar(first, star, third, penetration) && !isLong(star)),
  );
}

export const CDLEVENINGSTAR = definePenetratingPattern(
  'CDLEVENINGSTAR',
  'Evening Star',
  EXTENT,
  cdlEveningStar,
  PENETRATION,
);
