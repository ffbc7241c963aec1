import type { Candle } from './candle.ts';
import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { bearish } from './signals.ts';
import { areClimbing, hasLongUpperShadow, isLong, opensInStep } from './vocabulary.ts';
import { far, near, usualShadow } from './yardsticks.ts';

const EXTENT: Extent = { candles: 3, warmup: 12 };

const shrinksSharply = (first: Candle, second: Candle, third: Candle) =>
  third.body < second.body - far(second) ||
  (second.body < first.body - far(first) && third.body < second.body + near(second));

const isRebuffed = (candle: Candle) => candle.upperShadow > usualShadow(candle);

const shrinksUnderShadows = (first: Candle, second: Candle, third: Candle) =>
  third.body < second.body &&
  (hasLongUpperShadow(third) || (second.body < first.body && (isRebuffed(second) || isRebuffed(third))));

/**
 * Advance Block: a rise is meeting resistance (-100).
 *
 * Three white candles close ever higher, each opening in or near the body before. The first is long with a short upper
 * shadow; after it the bodies shrink sharply, or shrink while the upper shadows grow.
 */
export function cdlAdvanceBlock(bars: Candles): Float64Array {
  return scan('cdlAdvanceBlock', bars, EXTENT, (first, second, third) =>
    bearish(
      areClimbing(first, second, third) &&
        opensInStep(second, first) &&
        opensInStep(third, second) &&
        isLong(first) &&
        first.upperShadow < usualShadow(first) &&
        (shrinksSharply(first, second, third) || shrinksUnderShadows(first, second, third)),
    ),
  );
}

export const CDLADVANCEBLOCK = definePattern('CDLADVANCEBLOCK', 'Advance Block', EXTENT, cdlAdvanceBlock);
