import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { bearish } from './signals.ts';
import { areCrows, isWhite, opensInside } from './vocabulary.ts';

const EXTENT: Extent = { candles: 4, warmup: 13 };

/**
 * Three Black Crows: steady selling after a rise (-100).
 *
 * After a white candle, three black ones that close ever lower and at their lows. The first closes below the white
 * one's high, and the others open inside the body before.
 */
export function cdl3BlackCrows(bars: Candles): Float64Array {
  return scan('cdl3BlackCrows', bars, EXTENT, (prior, first, second, third) =>
    bearish(
      isWhite(prior) &&
        first.close < prior.high &&
        opensInside(second, first) &&
        opensInside(third, second) &&
        areCrows(first, second, third),
    ),
  );
}

export const CDL3BLACKCROWS = definePattern('CDL3BLACKCROWS', 'Three Black Crows', EXTENT, cdl3BlackCrows);
