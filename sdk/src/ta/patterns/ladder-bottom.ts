import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { bullish } from './signals.ts';
import { areSinking, hasUpperShadow, isBlack, isWhite } from './vocabulary.ts';

const EXTENT: Extent = { candles: 5, warmup: 14 };

/**
 * Ladder Bottom: a steady fall ends in a jump (100).
 *
 * Three black candles open and close ever lower, and a fourth has an upper shadow. Then a white one opens above the
 * fourth's body and closes above its high.
 */
export function cdlLadderBottom(bars: Candles): Float64Array {
  return scan('cdlLadderBottom', bars, EXTENT, (first, second, third, fourth, fifth) =>
    bullish(
      areSinking(first, second, third) &&
        second.open < first.open &&
        third.open < second.open &&
        isBlack(fourth) &&
        isWhite(fifth) &&
        fifth.open > fourth.open &&
        fifth.close > fourth.high &&
        hasUpperShadow(fourth),
    ),
  );
}

export const CDLLADDERBOTTOM = definePattern('CDLLADDERBOTTOM', 'Ladder Bottom', EXTENT, cdlLadderBottom);
