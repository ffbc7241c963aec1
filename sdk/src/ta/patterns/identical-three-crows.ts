import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { bearish } from './signals.ts';
import { areCrows, isLevelWith } from './vocabulary.ts';

const EXTENT: Extent = { candles: 3, warmup: 12 };

/**
 * Identical Three Crows: selling without a pause (-100).
 *
 * Three black candles close ever lower and at their lows, each opening where the one before closed.
 */
export function cdlIdentical3Crows(bars: Candles): Float64Array {
  return scan('cdlIdentical3Crows', bars, EXTENT, (first, second, third) =>
    bearish(
      areCrows(first, second, third) &&
        isLevelWith(second.open, first.close, first) &&
        isLevelWith(third.open, second.close, second),
    ),
  );
}

export const CDLIDENTICAL3CROWS = definePattern(
  'CDLIDENTICAL3CROWS',
  'Identical Three Crows',
  EXTENT,
  cdlIdentical3Crows,
);
