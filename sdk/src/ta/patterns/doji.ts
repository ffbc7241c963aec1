import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { present } from './signals.ts';
import { isDoji } from './vocabulary.ts';

const EXTENT: Extent = { candles: 1, warmup: 10 };

/**
 * Doji: neither side won the bar (100).
 *
 * The body is at most a tenth of the mean range of the 10 candles before.
 */
export function cdlDoji(bars: Candles): Float64Array {
  return scan('cdlDoji', bars, EXTENT, (candle) => present(isDoji(candle)));
}

export const CDLDOJI = definePattern('CDLDOJI', 'Doji', EXTENT, cdlDoji);
