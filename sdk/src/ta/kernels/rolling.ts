import { blank } from './gaps.ts';

/*
 * Sums over a sliding window, in constant time a bar and without ever subtracting the value that leaves.
 *
 * Every `period`-th bar is a pivot, so each window holds exactly one. A window is its tail (the bars before the
 * pivot, summed backwards from it) plus its head (the pivot and later bars, summed forwards):
 *
 *     bars       a b c P d e f        period 4
 *     window 0   a b c P
 *     window 1     b c P d
 *     window 2       c P d e
 *     window 3         P d e f
 *
 * A result is therefore made from its own window's values alone. Nothing drifts, and a spike or a gap is gone
 * once the window has passed it. Where values are measured from the pivot's, large prices do not cancel and a
 * flat window is exactly flat.
 *
 * `tails[k]` belongs to window k. The last is never written, since that window has no tail. Where a tail is one
 * number, it waits in its window's own place in the result instead, unless that window ends after the last bar.
 */

/** The sum of each window. */
export function rollingSum(values: Float64Array, period: number): Float64Array {
  const { length } = values;
  const reach = period - 1;
  const sums = blank(length, reach);
  for (let pivot = reach; pivot < length; pivot += period) {
    let tail = 0;
    let i = pivot - 1;
    for (; i + reach >= length; i--) tail += values[i];
    for (const oldest = pivot - reach; i >= oldest; i--) {
      tail += values[i];
      sums[i + reach] = tail;
    }
    let head = 0;
    for (let i = pivot, end = Math.min(pivot + period, length); i < end; i++) {
      head += values[i];
      sums[i] += head;
    }
  }
  return sums;
}

/** The mean of each window. */
export function rollingMean(values: Float64Array, period: number): Float64Array {
  if (period === 3) return meansOfThree(values);
  const { length } = values;
  const reach = period - 1;
  const means = blank(length, reach);
  for (let pivot = reach; pivot < length; pivot += period) {
    const origin = values[pivot];
    let tail = 0;
    let i = pivot - 1;
    for (; i + reach >= length; i--) tail += values[i] - origin;
    for (const oldest = pivot - reach; i >= oldest; i--) {
      tail += values[i] - origin;
      means[i + reach] = tail;
    }
    let head = 0;
    for (let i = pivot, end = Math.min(pivot + period, length); i < end; i++) {
      head += values[i] - origin;
      means[i] = origin + (means[i] + head) / period;
    }
  }
  return means;
}

/** The usual smoothing of an oscillator. With so short a window, turning round at each pivot costs more than it saves. */
function meansOfThree(values: Float64Array): Float64Array {
  const { length } = values;
  const means = blank(length, 2);
  for (let i = 2; i < length; i++) {
    const origin = values[i];
    means[i] = origin + (values[i - 2] - origin + (values[i - 1] - origin)) / 3;
  }
  return means;
}

/** The mean of each window with weights 1, 2, ... period from the oldest value to the newest. */
export function rollingWeightedMean(values: Float64Array, period: number): Float64Array {
  const { length } = values;
  const reach = period - 1;
  const means = blank(length, reach);
  const weights = (period * (period + 1)) / 2;
  for (let pivot = reach; pivot < length; pivot += period) {
    const origin = values[pivot];
    // A sum of running sums counts each value once more for every bar that has come in since.
    let sum = 0;
    let sumOfSums = 0;
    let i = pivot - 1;
    for (; i + reach >= length; i--) {
      sum += values[i] - origin;
      sumOfSums += sum;
    }
    for (const oldest = pivot - reach; i >= oldest; i--) {
      sum += values[i] - origin;
      sumOfSums += sum;
      means[i + reach] = sumOfSums;
    }
    sum = sumOfSums = 0;
    for (let i = pivot, end = Math.min(pivot + period, length); i < end; i++) {
      sum += values[i] - origin;
      sumOfSums += sum;
      means[i] = origin + (means[i] + (period + 1) * sum - sumOfSums) / weights;
    }
  }
  return means;
}

/** The population covariance of each pair of windows. */
export function rollingCovariance(x: Float64Array, y: Float64Array, period: number): Float64Array {
  const { length } = x;
  const covariances = blank(length, period - 1);
  const tails = new Float64Array(3 * Math.min(period, length));
  for (let pivot = period - 1; pivot < length; pivot += period) {
    const originX = x[pivot];
    const originY = y[pivot];
    let sumX = 0;
    let sumY = 0;
    let sumXY = 0;
    for (let k = period - 2, oldest = pivot - period + 1; k >= 0; k--) {
      const i = oldest + k;
      sumX += x[i] - originX;
      sumY += y[i] - originY;
      sumXY += (x[i] - originX) * (y[i] - originY);
      tails[3 * k] = sumX;
      tails[3 * k + 1] = sumY;
      tails[3 * k + 2] = sumXY;
    }
    sumX = sumY = sumXY = 0;
    for (let k = 0, count = Math.min(period, length - pivot); k < count; k++) {
      const i = pivot + k;
      sumX += x[i] - originX;
      sumY += y[i] - originY;
      sumXY += (x[i] - originX) * (y[i] - originY);
      const ofSums = (tails[3 * k] + sumX) * (tails[3 * k + 1] + sumY);
      covariances[i] = (tails[3 * k + 2] + sumXY - ofSums / period) / period;
    }
  }
  return covariances;
}

/**
 * The population variance of each window. The pivot lies within the window, which keeps the variance above
 * 1 / period of the mean square that it is taken from: too far for rounding to make it negative.
 */
export function rollingVariance(values: Float64Array, period: number): Float64Array {
  const { length } = values;
  const variances = blank(length, period - 1);
  const tails = new Float64Array(2 * Math.min(period, length));
  const share = 1 / period;
  for (let pivot = period - 1; pivot < length; pivot += period) {
    const origin = values[pivot];
    sumTails(values, pivot, period, tails);
    let sum = 0;
    let squares = 0;
    for (let k = 0, i = pivot, end = Math.min(pivot + period, length); i < end; k++, i++) {
      const distance = values[i] - origin;
      sum += distance;
      squares += distance * distance;
      const total = tails[2 * k] + sum;
      variances[i] = (tails[2 * k + 1] + squares - total * total * share) * share;
    }
  }
  return variances;
}

/** Writes, for each window of a pivot, the sum of its tail's distances from the pivot and that of their squares. */
export function sumTails(values: Float64Array, pivot: number, period: number, tails: Float64Array): void {
  const origin = values[pivot];
  let sum = 0;
  let squares = 0;
  for (let k = period - 2, i = pivot - 1; k >= 0; k--, i--) {
    const distance = values[i] - origin;
    sum += distance;
    squares += distance * distance;
    tails[2 * k] = sum;
    tails[2 * k + 1] = squares;
  }
}

/** times * sum(a) / sum(b) over each window, and `whenZero` where the second sum is 0. */
export function rollingRatio(
  a: Float64Array,
  b: Float64Array,
  period: number,
  { whenZero, times = 1 }: { whenZero: number; times?: number },
): Float64Array {
  const { length } = a;
  const ratios = blank(length, period - 1);
  const tails = new Float64Array(2 * Math.min(period, length));
  for (let pivot = period - 1; pivot < length; pivot += period) {
    let sumA = 0;
    let sumB = 0;
    for (let k = period - 2, i = pivot - 1; k >= 0; k--, i--) {
      sumA += a[i];
      sumB += b[i];
      tails[2 * k] = sumA;
      tails[2 * k + 1] = sumB;
    }
    sumA = sumB = 0;
    for (let k = 0, i = pivot, end = Math.min(pivot + period, length); i < end; k++, i++) {
      sumA += a[i];
      sumB += b[i];
      const above = tails[2 * k] + sumA;
      const below = tails[2 * k + 1] + sumB;
      ratios[i] = below === 0 && !Number.isNaN(above) ? whenZero : times * (above / below);
    }
  }
  return ratios;
}

/** The least-squares line of each window, read `reach` bars to the right of the window's middle. */
export function rollingLine(values: Float64Array, period: number, reach: number): Float64Array {
  return mixMeanAndSlope(values, period, 1, reach);
}

/** The slope of each window's least-squares line, per bar. One point has a slope of 0. */
export function rollingSlope(values: Float64Array, period: number): Float64Array {
  return mixMeanAndSlope(values, period, 0, 1);
}

function mixMeanAndSlope(values: Float64Array, period: number, ofMean: number, ofSlope: number): Float64Array {
  const { length } = values;
  const mixed = blank(length, period - 1);
  const tails = new Float64Array(2 * Math.min(period, length));
  const middle = (period - 1) / 2;
  const perSum = ofMean / period;
  // slope = sum((t - mean t) * value) / sum((t - mean t)^2), and the divisor is (period^3 - period) / 12.
  const perMoment = period === 1 ? 0 : (12 * ofSlope) / (period * (period * period - 1));
  for (let pivot = period - 1; pivot < length; pivot += period) {
    const origin = values[pivot];
    let sum = 0;
    let moment = 0;
    for (let k = period - 2, oldest = pivot - period + 1; k >= 0; k--) {
      const i = oldest + k;
      sum += values[i] - origin;
      moment += (values[i] - origin) * (i - pivot);
      tails[2 * k] = sum;
      tails[2 * k + 1] = moment;
    }
    sum = moment = 0;
    for (let k = 0, count = Math.min(period, length - pivot); k < count; k++) {
      const i = pivot + k;
      sum += values[i] - origin;
      moment += (values[i] - origin) * k;
      const total = tails[2 * k] + sum;
      mixed[i] = origin * ofMean + (total * perSum + (tails[2 * k + 1] + moment - (k - middle) * total) * perMoment);
    }
  }
  return mixed;
}
