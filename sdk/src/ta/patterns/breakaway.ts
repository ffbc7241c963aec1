import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { reversing } from './signals.ts';
import { gapsOnward, isBeyond, isLong, isWhite, sameColor, stepsDown, stepsUp } from './vocabulary.ts';

const EXTENT: Extent = { candles: 5, warmup: 14 };

/**
 * Breakaway: a move that sped up turns upward (100) or downward (-100).
 *
 * A long candle, one of its colour that gaps onward, and two more that each step further, the last of that colour too.
 * The fifth, of the other colour, closes inside the gap.
 */
export function cdlBreakaway(bars: Candles): Float64Array {
  return scan('cdlBreakaway', bars, EXTENT, (first, second, third, fourth, fifth) =>
    reversing(
      first,
      gapsOnward(second, first) &&
        sameColor(first, second) &&
        sameColor(first, fourth) &&
        !sameColor(first, fifth) &&
        (isWhite(first)
          ? stepsUp(third, second) && stepsUp(fourth, third)
          : stepsDown(third, second) && stepsDown(fourth, third)) &&
        isBeyond(fifth.close, second.open, fifth) &&
        isBeyond(fifth.close, first.close, first) &&
        isLong(first),
    ),
  );
}

export const CDLBREAKAWAY = definePattern('CDLBREAKAWAY', 'Breakaway', EXTENT, cdlBreakaway);
