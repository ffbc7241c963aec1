import { scaled } from './arithmetic.ts';
import { blank } from './gaps.ts';
import { rollingSlope } from './rolling.ts';

/**
 * The highest (`sign` 1) or lowest (-1) value of each window, once each is carried forward to the newest bar along
 * the window's least-squares slope.
 *
 * Whatever the slope, the highest is a corner of the convex hull, where a binary search finds it. A hull can only
 * grow, so a window is split into a tail and a head around a pivot, as in rolling.ts.
 */
export function rollingProjection(series: Float64Array, period: number, sign: 1 | -1): Float64Array {
  const { length } = series;
  const values = scaled(series, sign);
  const slopes = rollingSlope(values, period);
  const highest = blank(length).fill(Number.NEGATIVE_INFINITY, period - 1);
  const hull = new Int32Array(Math.min(period, length));

  const sweep = (pivot: number, step: 1 | -1) => {
    let size = 0;
    for (let k = 0, i = pivot; k < period && i < length; k++, i += step) {
      while (size > 1 && isUnderChord(values, hull[size - 2], hull[size - 1], i)) size--;
      hull[size++] = i;
      const end = step === 1 ? i : i + period - 1;
      if (end >= length) continue;
      let low = 0;
      for (let high = size - 1; low < high; ) {
        const middle = (low + high) >>> 1;
        const from = hull[middle];
        const to = hull[middle + 1];
        if (values[to] - values[from] > (to - from) * slopes[end]) low = middle + 1;
        else high = middle;
      }
      highest[end] = Math.max(highest[end], values[hull[low]] + (end - hull[low]) * slopes[end]);
    }
  };
  for (let pivot = period - 1; pivot < length; pivot += period) {
    sweep(pivot, -1);
    sweep(pivot, 1);
  }
  return scaled(highest, sign);
}

function isUnderChord(values: Float64Array, from: number, point: number, to: number): boolean {
  return (values[point] - values[from]) * Math.abs(to - from) <= (values[to] - values[from]) * Math.abs(point - from);
}
