import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { following } from './signals.ts';
import { kicks } from './vocabulary.ts';

const EXTENT: Extent = { candles: 2, warmup: 11 };

/**
 * Kicking: an abrupt turn upward (100) or downward (-100).
 *
 * Two marubozu of opposite colours, the second gapping clear in its own direction.
 */
export function cdlKicking(bars: Candles): Float64Array {
  return scan('cdlKicking', bars, EXTENT, (first, second) => following(second, kicks(second, first)));
}

export const CDLKICKING = definePattern('CDLKICKING', 'Kicking', EXTENT, cdlKicking);
