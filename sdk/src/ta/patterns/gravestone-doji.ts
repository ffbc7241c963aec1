import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { present } from './signals.ts';
import { hasShavenBottom, hasUpperShadow, isDoji } from './vocabulary.ts';

const EXTENT: Extent = { candles: 1, warmup: 10 };

/**
 * Gravestone Doji: a rally was sold all the way back (100).
 *
 * A doji at the bottom of its range, with an upper shadow.
 */
export function cdlGravestoneDoji(bars: Candles): Float64Array {
  return scan('cdlGravestoneDoji', bars, EXTENT, (candle) =>
    present(isDoji(candle) && hasShavenBottom(candle) && hasUpperShadow(candle)),
  );
}

export const CDLGRAVESTONEDOJI = definePattern('CDLGRAVESTONEDOJI', 'Gravestone Doji', EXTENT, cdlGravestoneDoji);
