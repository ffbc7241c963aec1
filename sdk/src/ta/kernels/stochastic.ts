import type { MaType } from '../ma-types.ts';
import type { StochasticLines } from '../outputs.ts';
import { movingAverage } from './averages.ts';
import { blank, startWith } from './gaps.ts';
import type { RangeColumns } from './true-range.ts';

/** Where each close lies between its window's lowest low (0) and highest high (100). A window with no range gives 0. */
export function rawStochastic({ high, low, close }: RangeColumns, period: number): Float64Array {
  // Tails and heads around a pivot, as in rolling.ts, for both ends of the range at once.
  const { length } = close;
  const positions = blank(length, period - 1);
  const tops = new Float64Array(Math.min(period, length));
  const bottoms = new Float64Array(tops.length);
  for (let pivot = period - 1; pivot < length; pivot += period) {
    let top = high[pivot];
    let bottom = low[pivot];
    tops[period - 1] = top;
    bottoms[period - 1] = bottom;
    for (let k = period - 2, oldest = pivot - period + 1; k >= 0; k--) {
      top = choose(Number(high[oldest + k] > top), high[oldest + k], top);
      bottom = choose(Number(low[oldest + k] < bottom), low[oldest + k], bottom);
      tops[k] = top;
      bottoms[k] = bottom;
    }
    top = high[pivot];
    bottom = low[pivot];
    for (let k = 0, count = Math.min(period, length - pivot); k < count; k++) {
      const i = pivot + k;
      top = choose(Number(high[i] > top), high[i], top);
      bottom = choose(Number(low[i] < bottom), low[i], bottom);
      const lowest = choose(Number(bottoms[k] < bottom), bottoms[k], bottom);
      const range = choose(Number(tops[k] > top), tops[k], top) - lowest;
      const rise = close[i] - lowest;
      positions[i] = range === 0 ? rise - rise : 100 * (rise / range);
    }
  }
  return positions;
}

/** `a` when `flag` is 1 and `b` when it is 0, with no branch for prices to make unpredictable. A gap in either wins. */
function choose(flag: number, a: number, b: number): number {
  return a * flag + b * (1 - flag);
}

/** %K with its average %D. As in TA-Lib, %K (which is changed in place) shows only once %D does. */
export function withPercentD(k: Float64Array, period: number, type: MaType): StochasticLines {
  const d = movingAverage(k, period, type);
  return { k: startWith(k, d), d };
}
