import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { following } from './signals.ts';
import { closesInside, gapsOnward, opensInside, sameColor } from './vocabulary.ts';

const EXTENT: Extent = { candles: 3, warmup: 2 };

/**
 * Upside/Downside Gap Three Methods: a gap is filled, and the rise (100) or the fall (-100) is expected to resume.
 *
 * Two candles of one colour with a gap between them, then one of the other colour that opens in the second body and
 * closes in the first.
 */
export function cdlXSideGap3Methods(bars: Candles): Float64Array {
  return scan('cdlXSideGap3Methods', bars, EXTENT, (first, second, third) =>
    following(
      first,
      gapsOnward(second, first) &&
        sameColor(first, second) &&
        !sameColor(second, third) &&
        opensInside(third, second) &&
        closesInside(third, first),
    ),
  );
}

export const CDLXSIDEGAP3METHODS = definePattern(
  'CDLXSIDEGAP3METHODS',
  'Upside/Downside Gap Three Methods',
  EXTENT,
  cdlXSideGap3Methods,
);
