import type { Bars } from '../../bars.ts';
import { movement } from './directional.ts';
import { blank, skippingGaps } from './gaps.ts';

/** The share of the distance to the extreme price that the stop covers in a bar. */
export interface Acceleration {
  initial: number;
  step: number;
  maximum: number;
}

export interface ParabolicRules {
  long: Acceleration;
  short: Acceleration;
  /** The first stop: of a long when positive, of a short when negative. With 0 the first two bars decide. */
  startValue: number;
  /** The share of the price by which a new stop is moved away on a reversal. */
  offsetOnReverse: number;
  /** What the stop of a short is multiplied by. */
  shortSign: 1 | -1;
}

/** Wilder's stop and reverse. It skips gaps. */
export function parabolicStops({ high, low }: Pick<Bars, 'high' | 'low'>, rules: ParabolicRules): Float64Array {
  return skippingGaps([high, low], (highs, lows) => {
    const stops = blank(highs.length, 1);
    const opensDown = movement(lows[0] - lows[1], highs[1] - highs[0]) > 0;
    // `side` is 1 for a long and -1 for a short, so that one set of comparisons serves both.
    let side = Math.sign(rules.startValue) || (opensDown ? -1 : 1);
    const best = (i: number) => (side === 1 ? highs[i] : lows[i]);
    const worst = (i: number) => (side === 1 ? lows[i] : highs[i]);
    const pace = () => (side === 1 ? rules.long : rules.short);
    // A stop never lies within the range of this bar or the one before. Bar 0 only sets the trade up.
    const keptClear = (level: number, i: number) =>
      side * Math.min(side * level, side * worst(i), side * worst(Math.max(i - 1, 1)));

    let stop = Math.abs(rules.startValue) || worst(0);
    let extreme = best(1);
    let factor = Math.min(pace().initial, pace().maximum);
    for (let i = 1; i < stops.length; i++) {
      if (side * worst(i) <= side * stop) {
        side = -side;
        stop = keptClear(extreme, i) * (1 - side * rules.offsetOnReverse);
        extreme = best(i);
        factor = Math.min(pace().initial, pace().maximum);
      } else if (side * best(i) > side * extreme) {
        extreme = best(i);
        factor = Math.min(factor + pace().step, pace().maximum);
      }
      stops[i] = side === 1 ? stop : rules.shortSign * stop;
      stop = keptClear(stop + factor * (extreme - stop), i);
    }
    return stops;
  });
}
