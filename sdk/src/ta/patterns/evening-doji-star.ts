import { checkNumbers } from '../arguments.ts';
import { definePenetratingPattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { bearish } from './signals.ts';
import { isDoji, isWhite, turnsOnStar } from './vocabulary.ts';

const EXTENT: Extent = { candles: 3, warmup: 12 };
const PENETRATION = 0.3;

/**
 * Evening Doji Star: a top that turns on a doji (-100).
 *
 * A long white candle, a doji that gaps up, then a long black candle that closes `penetration` of the way down the
 * first body.
 */
export function cdlEveningDojiStar(bars: Candles, penetration = PENETRATION): Float64Array {
  checkNumbers('cdlEveningDojiStar', { penetration }, 0);
  return scan('cdlEveningDojiStar', bars, EXTENT, (first, star, third) =>
    bearish(isWhite(first) && turnsOnStar(first, star, third, penetration) && isDoji(star)),
  );
}

export const CDLEVENINGDOJISTAR = definePenetratingPattern(
  'CDLEVENINGDOJISTAR',
  'Evening Doji Star',
  EXTENT,
  cdlEveningDojiStar,
  PENETRATION,
);
