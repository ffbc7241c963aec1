import { blank, isValue } from './gaps.ts';

/** The highest value of each window. */
export function rollingMax(values: Float64Array, period: number): Float64Array {
  return rollingExtreme(values, period, 1);
}

/** The lowest value of each window. */
export function rollingMin(values: Float64Array, period: number): Float64Array {
  return rollingExtreme(values, period, -1);
}

// Tails and heads around a pivot, as in rolling.ts. `sign` turns the search for a minimum into one for a maximum.
function rollingExtreme(values: Float64Array, period: number, sign: 1 | -1): Float64Array {
  const { length } = values;
  const extremes = blank(length, period - 1);
  const tails = new Float64Array(Math.min(period, length));
  for (let pivot = period - 1; pivot < length; pivot += period) {
    let tail = sign * values[pivot];
    let head = tail;
    tails[period - 1] = tail;
    for (let k = period - 2, oldest = pivot - period + 1; k >= 0; k--) {
      tail = Math.max(tail, sign * values[oldest + k]);
      tails[k] = tail;
    }
    extremes[pivot] = sign * tail;
    for (let k = 1, count = Math.min(period, length - pivot); k < count; k++) {
      head = Math.max(head, sign * values[pivot + k]);
      extremes[pivot + k] = sign * Math.max(tails[k], head);
    }
  }
  return extremes;
}

/** How many bars ago each window had its highest (`sign` 1) or lowest (-1) value. Of equal values the latest counts. */
export function ageOfExtreme(values: Float64Array, period: number, sign: 1 | -1): Float64Array {
  const ages = blank(values.length);
  // A monotonic deque: the bars that no later bar has matched, oldest and most extreme first.
  const candidates = new Int32Array(values.length);
  let front = 0;
  let back = 0;
  let lastGap = -1;
  for (let i = 0; i < values.length; i++) {
    const value = sign * values[i];
    if (!isValue(value)) {
      lastGap = i;
      front = back;
      continue;
    }
    while (back > front && sign * values[candidates[back - 1]] <= value) back--;
    candidates[back++] = i;
    if (i - candidates[front] >= period) front++;
    if (i - lastGap >= period) ages[i] = i - candidates[front];
  }
  return ages;
}
