import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { following } from './signals.ts';
import { isBeltHold, isLevelWith, sameColor } from './vocabulary.ts';

const EXTENT: Extent = { candles: 2, warmup: 11 };

/**
 * Separating Lines: a rise (100) or a fall (-100) resumes as if the last candle had not been.
 *
 * A belt hold that opens level with the open of a candle of the other colour.
 */
export function cdlSeparatingLines(bars: Candles): Float64Array {
  return scan('cdlSeparatingLines', bars, EXTENT, (first, second) =>
    following(second, !sameColor(first, second) && isLevelWith(second.open, first.open, first) && isBeltHold(second)),
  );
}

export const CDLSEPARATINGLINES = definePattern('CDLSEPARATINGLINES', 'Separating Lines', EXTENT, cdlSeparatingLines);
