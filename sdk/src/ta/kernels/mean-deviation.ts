import { blank } from './gaps.ts';

/** The mean distance of each window's values from that window's entry in `centres`. Time grows with the period. */
export function rollingMeanDeviation(values: Float64Array, centres: Float64Array, period: number): Float64Array {
  const deviations = blank(values.length, period - 1);
  for (let i = period - 1; i < values.length; i++) {
    const centre = centres[i];
    // Two sums, so that an addition need not wait for the one before.
    let even = 0;
    let odd = 0;
    let j = i - period + 1;
    for (; j < i; j += 2) {
      even += Math.abs(values[j] - centre);
      odd += Math.abs(values[j + 1] - centre);
    }
    if (j === i) even += Math.abs(values[i] - centre);
    deviations[i] = (even + odd) / period;
  }
  return deviations;
}
