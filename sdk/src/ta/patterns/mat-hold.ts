import { checkNumbers } from '../arguments.ts';
import type { Candle } from './candle.ts';
import { definePenetratingPattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { bullish } from './signals.ts';
import { gapsUp, isBlack, isLong, isShort, isWhite } from './vocabulary.ts';

const EXTENT: Extent = { candles: 5, warmup: 14 };
const PENETRATION = 0.5;

const dipsInto = (later: Candle, white: Candle, atMost: number) =>
  later.bottom < white.close && later.bottom > white.close - white.body * atMost;

/**
 * Mat Hold: a rise resumes after a shallow rest (100).
 *
 * A long white candle, a short black one that gaps up, and two short ones that drift down into the first body by less
 * than `penetration` of it. Then a white candle opens above the last close and closes above the highs of all three.
 */
export function cdlMatHold(bars: Candles, penetration = PENETRATION): Float64Array {
  checkNumbers('cdlMatHold', { penetration }, 0);
  return scan('cdlMatHold', bars, EXTENT, (first, second, third, fourth, fifth) =>
    bullish(
      isWhite(first) &&
        isBlack(second) &&
        isWhite(fifth) &&
        gapsUp(second, first) &&
        dipsInto(third, first, penetration) &&
        dipsInto(fourth, first, penetration) &&
        third.top < second.top &&
        fourth.top < third.top &&
        fifth.open > fourth.close &&
        fifth.close > Math.max(second.high, third.high, fourth.high) &&
        isLong(first) &&
        isShort(second) &&
        isShort(third) &&
        isShort(fourth),
    ),
  );
}

export const CDLMATHOLD = definePenetratingPattern('CDLMATHOLD', 'Mat Hold', EXTENT, cdlMatHold, PENETRATION);
