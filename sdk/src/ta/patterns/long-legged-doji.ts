import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { present } from './signals.ts';
import { hasLongLowerShadow, hasLongUpperShadow, isDoji } from './vocabulary.ts';

const EXTENT: Extent = { candles: 1, warmup: 10 };

/**
 * Long-Legged Doji: a swing that came back to the open (100).
 *
 * A doji with a shadow longer than its body.
 */
export function cdlLongLeggedDoji(bars: Candles): Float64Array {
  return scan('cdlLongLeggedDoji', bars, EXTENT, (candle) =>
    present((hasLongUpperShadow(candle) || hasLongLowerShadow(candle)) && isDoji(candle)),
  );
}

export const CDLLONGLEGGEDDOJI = definePattern('CDLLONGLEGGEDDOJI', 'Long-Legged Doji', EXTENT, cdlLongLeggedDoji);
