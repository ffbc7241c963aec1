import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { bearish } from './signals.ts';
import { areClimbing, hasShavenHead, isLong, isShort, opensInStep } from './vocabulary.ts';
import { near } from './yardsticks.ts';

const EXTENT: Extent = { candles: 3, warmup: 12 };

/**
 * Stalled Pattern: a rise is losing its drive (-100).
 *
 * Three white candles close ever higher. Two are long, the second opening in or near the first body and closing at its
 * high. The third is short and rides on the second's shoulder.
 */
export function cdlStalledPattern(bars: Candles): Float64Array {
  return scan('cdlStalledPattern', bars, EXTENT, (first, second, third) =>
    bearish(
      areClimbing(first, second, third) &&
        isLong(first) &&
        isLong(second) &&
        opensInStep(second, first) &&
        hasShavenHead(second) &&
        isShort(third) &&
        third.open >= second.close - third.body - near(second),
    ),
  );
}

export const CDLSTALLEDPATTERN = definePattern('CDLSTALLEDPATTERN', 'Stalled Pattern', EXTENT, cdlStalledPattern);
