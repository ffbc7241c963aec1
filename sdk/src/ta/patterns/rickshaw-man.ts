import type { Candle } from './candle.ts';
import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { present } from './signals.ts';
import { hasLongLowerShadow, hasLongUpperShadow, isDoji } from './vocabulary.ts';
import { near } from './yardsticks.ts';

const EXTENT: Extent = { candles: 1, warmup: 10 };

function isCentered(candle: Candle): boolean {
  const middle = candle.low + candle.range / 2;
  const leeway = near(candle);
  return candle.bottom <= middle + leeway && candle.top >= middle - leeway;
}

/**
 * Rickshaw Man: swings both ways that ended in the middle (100).
 *
 * A doji with two long shadows, near the middle of its range.
 */
export function cdlRickshawMan(bars: Candles): Float64Array {
  return scan('cdlRickshawMan', bars, EXTENT, (candle) =>
    present(hasLongUpperShadow(candle) && hasLongLowerShadow(candle) && isDoji(candle) && isCentered(candle)),
  );
}

export const CDLRICKSHAWMAN = definePattern('CDLRICKSHAWMAN', 'Rickshaw Man', EXTENT, cdlRickshawMan);
