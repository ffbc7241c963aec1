import { blank } from './gaps.ts';

/** The mean distance of each window's values from that window's entry in `centres`. Time grows with the period. */
export function rollingMeanDeviation(values: Float64Array, centres: Float64Array, period: number): Float64Array {
  const deviations = blank(values.length, period - 1);
  for (let i = period - 1; i < values.length; i++) {
    const centre = centres[i];
    let sum = 0;
    for (let j = i - period + 1; j <= i; j++) sum += Math.abs(values[j] - centre);
    deviations[i] = sum / period;
  }
  return deviations;
}
