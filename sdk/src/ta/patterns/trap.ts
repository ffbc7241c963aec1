import type { Candle } from './candle.ts';

const CONFIRM_WITHIN = 3;

/**
 * The signal of a hikkake: that of a false breakout on this candle, else twice that of the latest one of the last three
 * candles, if this is the first close past the other end of its inside bar.
 */
export function trapSignal(candle: Candle, falseBreakout: (breakout: Candle) => number): number {
  const fresh = falseBreakout(candle);
  if (fresh !== 0) return fresh;

  let highestClose = Number.NEGATIVE_INFINITY;
  let lowestClose = Number.POSITIVE_INFINITY;
  for (let age = 1, past = candle.previous; age <= CONFIRM_WITHIN; age++, past = past.previous) {
    const signal = falseBreakout(past);
    const inside = past.previous;
    if (signal > 0) return candle.close > inside.high && highestClose <= inside.high ? 2 * signal : 0;
    if (signal < 0) return candle.close < inside.low && lowestClose >= inside.low ? 2 * signal : 0;
    highestClose = Math.max(highestClose, past.close);
    lowestClose = Math.min(lowestClose, past.close);
  }
  return 0;
}
