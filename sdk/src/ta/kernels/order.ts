import { blank } from './gaps.ts';

/** The values in a window, in order. Each step takes O(log n), over a Fenwick tree of the values that may enter. */
class OrderedWindow {
  #sorted: Float64Array;
  readonly #counts: Int32Array;

  constructor(capacity: number) {
    this.#sorted = new Float64Array(0);
    this.#counts = new Int32Array(capacity + 1);
  }

  /** Empties the window, and readies it for any of `values`. */
  prepare(values: Float64Array): void {
    this.#sorted = values.slice().sort();
    this.#counts.fill(0);
  }

  /** The place of a value among those that may enter. Equal values share one. */
  slotOf(value: number): number {
    const sorted = this.#sorted;
    let low = 0;
    let high = sorted.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (sorted[middle] < value) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  count(slot: number, change: 1 | -1): void {
    const counts = this.#counts;
    for (let node = slot + 1; node < counts.length; node += node & -node) counts[node] += change;
  }

  countBelow(slot: number): number {
    let total = 0;
    for (let node = slot; node > 0; node -= node & -node) total += this.#counts[node];
    return total;
  }

  /** The value that has `rank` others before it. */
  at(rank: number): number {
    const counts = this.#counts;
    let slot = 0;
    let left = rank;
    for (let step = 1 << (31 - Math.clz32(counts.length)); step > 0; step >>= 1) {
      if (slot + step < counts.length && counts[slot + step] <= left) {
        slot += step;
        left -= counts[slot];
      }
    }
    return this.#sorted[slot];
  }
}

const SHORTEST_STRETCH = 64;

// Sorting a stretch of about two windows at a time, not the whole series, makes the cost O(log period) a bar.
function readWindows(
  values: Float64Array,
  period: number,
  read: (window: OrderedWindow, newestSlot: number) => number,
): Float64Array {
  const results = blank(values.length);
  const stride = Math.max(period, SHORTEST_STRETCH);
  const slots = new Int32Array(Math.min(stride + period - 1, values.length));
  const window = new OrderedWindow(slots.length);
  for (let start = 0; start + period <= values.length; start += stride) {
    const stretch = values.subarray(start, start + slots.length);
    window.prepare(stretch);
    let lastGap = -1;
    for (let i = 0; i < stretch.length; i++) {
      if (!Number.isFinite(stretch[i])) lastGap = i;
      slots[i] = window.slotOf(stretch[i]);
      window.count(slots[i], 1);
      if (i >= period) window.count(slots[i - period], -1);
      if (i - lastGap >= period) results[start + i] = read(window, slots[i]);
    }
  }
  return results;
}

/** The middle value of each window, or the mean of the middle two. */
export function rollingMedian(values: Float64Array, period: number): Float64Array {
  const middle = period >> 1;
  return readWindows(values, period, (window) =>
    period % 2 === 1 ? window.at(middle) : (window.at(middle - 1) + window.at(middle)) / 2,
  );
}

/** How many of each window's other values are below its newest. One that equals it counts as `tieWeight`. */
export function rollingCountBelow(values: Float64Array, period: number, tieWeight: number): Float64Array {
  return readWindows(values, period, (window, slot) => {
    const below = window.countBelow(slot);
    return below + tieWeight * (window.countBelow(slot + 1) - below - 1);
  });
}
