import type { Candle } from './candle.ts';
import { isWhite } from './vocabulary.ts';

/** The strength of a pattern that is there. */
export const FULL = 100;
/** The strength of one whose two bodies share an end, where the textbook has one inside the other. */
export const WEAK = 80;

export const bullish = (found: boolean): number => (found ? FULL : 0);
export const bearish = (found: boolean): number => (found ? -FULL : 0);

/** For a pattern that points nowhere by itself. */
export const present = (found: boolean): number => bullish(found);

/** Bullish when the candle is white, bearish when it is black. */
export function following(candle: Candle, found: boolean, strength = FULL): number {
  if (!found) return 0;
  return isWhite(candle) ? strength : -strength;
}

/** Bearish when the candle is white, bullish when it is black. */
export const reversing = (candle: Candle, found: boolean, strength = FULL): number =>
  following(candle, found, -strength);
