import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { bearish } from './signals.ts';
import { reboundsFromBelow, retraces } from './vocabulary.ts';
import { level } from './yardsticks.ts';

const EXTENT: Extent = { candles: 2, warmup: 11 };

/**
 * Thrusting: a bounce in a fall stops short of halfway (-100).
 *
 * A long black candle, then a white one that opens below its low and closes in the lower half of its body, clear of
 * its close.
 */
export function cdlThrusting(bars: Candles): Float64Array {
  return scan('cdlThrusting', bars, EXTENT, (first, second) =>
    bearish(
      reboundsFromBelow(second, first) && second.close > first.close + level(first) && !retraces(second, first, 0.5),
    ),
  );
}

export const CDLTHRUSTING = definePattern('CDLTHRUSTING', 'Thrusting', EXTENT, cdlThrusting);
