import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { bullish } from './signals.ts';
import { isUmbrella } from './vocabulary.ts';
import { near } from './yardsticks.ts';

const EXTENT: Extent = { candles: 2, warmup: 11 };

/**
 * Hammer: new lows were bought (100).
 *
 * A short body at the top of its range with a long lower shadow, below or near the low of the candle before.
 */
export function cdlHammer(bars: Candles): Float64Array {
  return scan('cdlHammer', bars, EXTENT, (prior, candle) =>
    bullish(isUmbrella(candle) && candle.bottom <= prior.low + near(prior)),
  );
}

export const CDLHAMMER = definePattern('CDLHAMMER', 'Hammer', EXTENT, cdlHammer);
