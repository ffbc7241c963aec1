import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { following } from './signals.ts';
import { isLevelWith, isLong, sameColor } from './vocabulary.ts';

const EXTENT: Extent = { candles: 2, warmup: 11 };

/**
 * Counterattack: buyers (100) or sellers (-100) win back the whole of an opening gap.
 *
 * Two long candles of opposite colours with the same close.
 */
export function cdlCounterattack(bars: Candles): Float64Array {
  return scan('cdlCounterattack', bars, EXTENT, (first, second) =>
    following(
      second,
      !sameColor(first, second) && isLevelWith(second.close, first.close, first) && isLong(first) && isLong(second),
    ),
  );
}

export const CDLCOUNTERATTACK = definePattern('CDLCOUNTERATTACK', 'Counterattack', EXTENT, cdlCounterattack);
