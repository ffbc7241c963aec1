import type { Candle } from './candle.ts';
import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { bullish } from './signals.ts';
import { areClimbing, hasShavenHead, isLong, opensInStep } from './vocabulary.ts';
import { far } from './yardsticks.ts';

const EXTENT: Extent = { candles: 3, warmup: 12 };

const keepsPace = (later: Candle, earlier: Candle) =>
  opensInStep(later, earlier) && hasShavenHead(later) && later.body > earlier.body - far(earlier);

/**
 * Three White Soldiers: steady buying (100).
 *
 * Three white candles close ever higher and at their highs. Each opens in or near the body before and is not far
 * shorter than it, and the last is long.
 */
export function cdl3WhiteSoldiers(bars: Candles): Float64Array {
  return scan('cdl3WhiteSoldiers', bars, EXTENT, (first, second, third) =>
    bullish(
      areClimbing(first, second, third) &&
        hasShavenHead(first) &&
        keepsPace(second, first) &&
        keepsPace(third, second) &&
        isLong(third),
    ),
  );
}

export const CDL3WHITESOLDIERS = definePattern('CDL3WHITESOLDIERS', 'Three White Soldiers', EXTENT, cdl3WhiteSoldiers);
