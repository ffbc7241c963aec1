import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { bearish, bullish } from './signals.ts';
import { gapsDown, gapsUp } from './vocabulary.ts';
import { sliver } from './yardsticks.ts';

const EXTENT: Extent = { candles: 3, warmup: 12 };

/**
 * Tristar: three doji mark a bottom (100) or a top (-100).
 *
 * The second doji gaps away from the first, and the third turns back. All three are measured against the candles
 * before the first.
 */
export function cdlTristar(bars: Candles): Float64Array {
  return scan('cdlTristar', bars, EXTENT, (first, second, third) => {
    if (Math.max(first.body, second.body, third.body) > sliver(first)) return 0;
    return (
      bullish(gapsDown(second, first) && third.bottom > second.bottom) ||
      bearish(gapsUp(second, first) && third.top < second.top)
    );
  });
}

export const CDLTRISTAR = definePattern('CDLTRISTAR', 'Tristar', EXTENT, cdlTristar);
