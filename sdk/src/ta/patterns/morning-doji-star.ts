import { checkNumbers } from '../arguments.ts';
import { definePenetratingPattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { bullish } from './signals.ts';
import { isBlack, isDoji, turnsOnStar } from './vocabulary.ts';

const EXTENT: Extent = { candles: 3, warmup: 12 };
const PENETRATION = 0.3;

/**
 * Morning Doji Star: a bottom that turns on a doji (100).
 *
 * A long black candle, a doji that gaps down, then a long white candle that closes `penetration` of the way up the
 * first body.
 */
export function cdlMorningDojiStar(bars: Candles, penetration = PENETRATION): Float64Array {
  checkNumbers('cdlMorningDojiStar', { penetration }, 0);
  return scan('cdlMorningDojiStar', bars, EXTENT, (first, star, third) =>
    bullish(isBlack(first) && turnsOnStar(first, star, third, penetration) && isDoji(star)),
  );
}

export const CDLMORNINGDOJISTAR = definePenetratingPattern(
  'CDLMORNINGDOJISTAR',
  'Morning Doji Star',
  EXTENT,
  cdlMorningDojiStar,
  PENETRATION,
);
