import type { Candle } from './candle.ts';
import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { following } from './signals.ts';
import { isBeyond, isLong, isShort, sameColor } from './vocabulary.ts';

const EXTENT: Extent = { candles: 5, warmup: 14 };

const restsIn = (later: Candle, first: Candle) =>
  !sameColor(later, first) && later.bottom < first.high && later.top > first.low && isShort(later);

/**
 * Rising/Falling Three Methods: a rise (100) or a fall (-100) resumes after a rest.
 *
 * A long candle, then three short ones of the other colour that drift back with their bodies touching its range. A
 * long fifth of the first colour opens past the last close and closes past the first.
 */
export function cdlRiseFall3Methods(bars: Candles): Float64Array {
  return scan('cdlRiseFall3Methods', bars, EXTENT, (first, second, third, fourth, fifth) =>
    following(
      first,
      sameColor(first, fifth) &&
        isBeyond(fifth.close, first.close, first) &&
        isBeyond(fifth.open, fourth.close, first) &&
        isBeyond(third.close, second.close, second) &&
        isBeyond(fourth.close, third.close, second) &&
        restsIn(second, first) &&
        restsIn(third, first) &&
        restsIn(fourth, first) &&
        isLong(first) &&
        isLong(fifth),
    ),
  );
}

export const CDLRISEFALL3METHODS = definePattern(
  'CDLRISEFALL3METHODS',
  'Rising/Falling Three Methods',
  EXTENT,
  cdlRiseFall3Methods,
);
