import type { Candle } from './candle.ts';
import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { following } from './signals.ts';
import { areClimbing, areSinking, isBeyond, sameColor } from './vocabulary.ts';
import { near } from './yardsticks.ts';

const EXTENT: Extent = { candles: 4, warmup: 8 };

const opensAround = (later: Candle, earlier: Candle) =>
  later.open >= earlier.bottom - near(earlier) && later.open <= earlier.top + near(earlier);

/**
 * Three-Line Strike: one candle undoes a run of three, which is expected to resume upward (100) or downward (-100).
 *
 * Three candles of one colour close ever further, each opening in or near the body before. The fourth opens further
 * still and closes past the first one's open.
 */
export function cdl3LineStrike(bars: Candles): Float64Array {
  return scan('cdl3LineStrike', bars, EXTENT, (first, second, third, strike) =>
    following(
      third,
      (areClimbing(first, second, third) || areSinking(first, second, third)) &&
        !sameColor(third, strike) &&
        isBeyond(strike.open, third.close, third) &&
        isBeyond(strike.close, first.open, strike) &&
        opensAround(second, first) &&
        opensAround(third, second),
    ),
  );
}

export const CDL3LINESTRIKE = definePattern('CDL3LINESTRIKE', 'Three-Line Strike', EXTENT, cdl3LineStrike);
