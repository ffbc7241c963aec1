import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { bullish } from './signals.ts';
import { isBlack, isLevelWith } from './vocabulary.ts';

const EXTENT: Extent = { candles: 2, warmup: 6 };

/**
 * Matching Low: a price has held twice (100).
 *
 * Two black candles with the same close.
 */
export function cdlMatchingLow(bars: Candles): Float64Array {
  return scan('cdlMatchingLow', bars, EXTENT, (first, second) =>
    bullish(isBlack(first) && isBlack(second) && isLevelWith(second.close, first.close, first)),
  );
}

export const CDLMATCHINGLOW = definePattern('CDLMATCHINGLOW', 'Matching Low', EXTENT, cdlMatchingLow);
