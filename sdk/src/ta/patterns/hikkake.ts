import type { Candle } from './candle.ts';
import { definePattern } from './define-pattern.ts';
import { type Candles, type Extent, scan } from './scan.ts';
import { bearish, bullish } from './signals.ts';
import { trapSignal } from './trap.ts';
import { isRangeInside, stepsDown, stepsUp } from './vocabulary.ts';

const EXTENT: Extent = { candles: 1, warmup: 5 };

function falseBreakout(breakout: Candle): number {
  const inside = breakout.previous;
  if (!isRangeInside(inside, inside.previous)) return 0;
  return bullish(stepsDown(breakout, inside)) || bearish(stepsUp(breakout, inside));
}

/**
 * Hikkake: a breakout that may trap sellers (100) or buyers (-100).
 *
 * An inside bar, then a bar with a lower high and low (bullish) or a higher high and low (bearish). The first close
 * past the other end of the inside bar, within three bars, confirms it with 200 or -200.
 */
export function cdlHikkake(bars: Candles): Float64Array {
  return scan('cdlHikkake', bars, EXTENT, (candle) => trapSignal(candle, falseBreakout));
}

export const CDLHIKKAKE = definePattern('CDLHIKKAKE', 'Hikkake', EXTENT, cdlHikkake);
