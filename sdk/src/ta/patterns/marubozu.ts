import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { following } from './signals.ts';
import { isMarubozu } from './vocabulary.ts';

const EXTENT: Extent = { candles: 1, warmup: 10 };

/**
 * Marubozu: buyers (100) or sellers (-100) led from open to close.
 *
 * A long body with next to no shadow at either end.
 */
export function cdlMarubozu(bars: Candles): Float64Array {
  return scan('cdlMarubozu', bars, EXTENT, (candle) => following(candle, isMarubozu(candle)));
}

export const CDLMARUBOZU = definePattern('CDLMARUBOZU', 'Marubozu', EXTENT, cdlMarubozu);
