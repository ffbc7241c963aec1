import { checkNumbers } from '../arguments.ts';
import { definePenetratingPattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { bullish } from './signals.ts';
import { isBlack, isLong, turnsOnStar } from './vocabulary.ts';

const EXTENT: Extent = { candles: 3, warmup: 12 };
const PENETRATION = 0.3;

/**
 * Morning Star: a bottom in three candles (100).
 *
 * A long black candle, a short one that gaps down, then a long white one that closes `penetration` of the way up the
 * first body.
 */
export function cdlMorningStar(bars: Candles, penetration = PENETRATION): Float64Array {
  checkNumbers('cdlMorningStar', { penetration }, 0);
  return scan('cdlMorningStar', bars, EXTENT, (first, star, third) =>
    bullish(isBlack(first) && turnsOnStar(first, star, third, penetration) && !isLong(star)),
  );
}

export const CDLMORNINGSTAR = definePenetratingPattern(
  'CDLMORNINGSTAR',
  'Morning Star',
  EXTENT,
  cdlMorningStar,
  PENETRATION,
);
