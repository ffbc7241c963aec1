import { checkNumbers } from '../arguments.ts';
import { definePenetratingPattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { bearish } from './signals.ts';
import { isBlack, isLong, isWhite, retraces } from './vocabulary.ts';

const EXTENT: Extent = { candles: 2, warmup: 11 };
const PENETRATION = 0.5;

/**
 * Dark Cloud Cover: a new high is sold hard (-100).
 *
 * A long white candle, then a black one that opens above its high and closes inside its body, more than `penetration`
 * of the way down.
 */
export function cdlDarkCloudCover(bars: Candles, penetration = PENETRATION): Float64Array {
  checkNumbers('cdlDarkCloudCover', { penetration }, 0);
  return scan('cdlDarkCloudCover', bars, EXTENT, (first, second) =>
    bearish(
      isWhite(first) &&
        isBlack(second) &&
        second.open > first.high &&
        second.close > first.open &&
        retraces(second, first, penetration) &&
        isLong(first),
    ),
  );
}

export const CDLDARKCLOUDCOVER = definePenetratingPattern(
  'CDLDARKCLOUDCOVER',
  'Dark Cloud Cover',
  EXTENT,
  cdlDarkCloudCover,
  PENETRATION,
);
