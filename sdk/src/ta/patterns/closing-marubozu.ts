import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { following } from './signals.ts';
import { hasShavenBottom, hasShavenHead, isLong, isWhite } from './vocabulary.ts';

const EXTENT: Extent = { candles: 1, warmup: 10 };

/**
 * Closing Marubozu: buyers (100) or sellers (-100) led into the close.
 *
 * A long white candle that closes at its high, or a long black one that closes at its low.
 */
export function cdlClosingMarubozu(bars: Candles): Float64Array {
  return scan('cdlClosingMarubozu', bars, EXTENT, (candle) =>
    following(candle, isLong(candle) && (isWhite(candle) ? hasShavenHead(candle) : hasShavenBottom(candle))),
  );
}

export const CDLCLOSINGMARUBOZU = definePattern('CDLCLOSINGMARUBOZU', 'Closing Marubozu', EXTENT, cdlClosingMarubozu);
