import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { following } from './signals.ts';
import { gapsDown, gapsUp, isBeyond, isWhite, opensInside } from './vocabulary.ts';
import { near } from './yardsticks.ts';

const EXTENT: Extent = { candles: 3, warmup: 7 };

/**
 * Tasuki Gap: a gap up (100) or down (-100) survives a test.
 *
 * A candle gaps in its own direction. The next, of the other colour and nearly the same size, opens inside its body
 * and closes inside the gap.
 */
export function cdlTasukiGap(bars: Candles): Float64Array {
  return scan('cdlTasukiGap', bars, EXTENT, (first, second, third) =>
    following(
      second,
      (isWhite(second)
        ? gapsUp(second, first) && gapsUp(third, first)
        : gapsDown(second, first) && gapsDown(third, first)) &&
        opensInside(third, second) &&
        isBeyond(second.open, third.close, second) &&
        Math.abs(second.body - third.body) < near(second),
    ),
  );
}

export const CDLTASUKIGAP = definePattern('CDLTASUKIGAP', 'Tasuki Gap', EXTENT, cdlTasukiGap);
