import type { Candle } from './candle.ts';
import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { bearish, bullish } from './signals.ts';
import { trapSignal } from './trap.ts';
import { isRangeInside, stepsDown, stepsUp } from './vocabulary.ts';
import { near } from './yardsticks.ts';

const EXTENT: Extent = { candles: 1, warmup: 10 };

function falseBreakout(breakout: Candle): number {
  const inside = breakout.previous;
  const context = inside.previous;
  if (!(isRangeInside(inside, context) && isRangeInside(context, context.previous))) return 0;
  return (
    bullish(stepsDown(breakout, inside) && context.close <= context.low + near(context)) ||
    bearish(stepsUp(breakout, inside) && context.close >= context.high - near(context))
  );
}

/**
 * Modified Hikkake: a hikkake that marks a bottom (100) or a top (-100).
 *
 * Two inside bars in a row, the first closing near its low (bullish) or its high (bearish), then a bar that steps out
 * on that side. The first close past the other end of the second inside bar, within three bars, confirms it with 200
 * or -200.
 */
export function cdlHikkakeMod(bars: Candles): Float64Array {
  return scan('cdlHikkakeMod', bars, EXTENT, (candle) => trapSignal(candle, falseBreakout));
}

export const CDLHIKKAKEMOD = definePattern('CDLHIKKAKEMOD', 'Modified Hikkake', EXTENT, cdlHikkakeMod);
