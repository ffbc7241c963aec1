import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { bearish } from './signals.ts';
import { isUmbrella } from './vocabulary.ts';
import { near } from './yardsticks.ts';

const EXTENT: Extent = { candles: 2, warmup: 11 };

/**
 * Hanging Man: sellers have appeared at the highs (-100).
 *
 * A short body at the top of its range with a long lower shadow, above or near the high of the candle before.
 */
export function cdlHangingMan(bars: Candles): Float64Array {
  return scan('cdlHangingMan', bars, EXTENT, (prior, candle) =>
    bearish(isUmbrella(candle) && candle.bottom >= prior.high - near(prior)),
  );
}

export const CDLHANGINGMAN = definePattern('CDLHANGINGMAN', 'Hanging Man', EXTENT, cdlHangingMan);
