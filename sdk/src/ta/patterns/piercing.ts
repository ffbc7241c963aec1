import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { bullish } from './signals.ts';
import { isLong, reboundsFromBelow, retraces } from './vocabulary.ts';

const EXTENT: Extent = { candles: 2, warmup: 11 };

/**
 * Piercing Line: a new low is bought hard (100).
 *
 * A long black candle, then a long white one that opens below its low and closes in the upper half of its body.
 */
export function cdlPiercing(bars: Candles): Float64Array {
  return scan('cdlPiercing', bars, EXTENT, (first, second) =>
    bullish(
      reboundsFromBelow(second, first) && retraces(second, first, 0.5) && second.close < first.open && isLong(second),
    ),
  );
}

export const CDLPIERCING = definePattern('CDLPIERCING', 'Piercing Line', EXTENT, cdlPiercing);
