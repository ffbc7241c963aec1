import { isValue, nextGap } from './gaps.ts';

/*
 * Recursive loops run a stretch of bars at a time, for speed alone. V8 makes its best code for a loop when:
 *
 * - its function is called often. One long loop is optimised while it runs, and often stays with that code;
 * - its carried numbers come from a typed array. Otherwise it may allocate them on every bar;
 * - it has no branch that is never taken, as one for gaps would be. Otherwise every check is repeated on every bar.
 */

const STRETCH = 512;

/** Does the bars from `from` up to `to`. It takes its carried numbers from `state`, and puts them back. */
type Advance = (state: Float64Array, from: number, to: number) => void;

export function inStretches(start: number, end: number, initial: readonly number[], advance: Advance): void {
  const state = new Float64Array(initial);
  for (let from = start; from < end; from += STRETCH) advance(state, from, Math.min(from + STRETCH, end));
}

/** Leaves the gaps of `values` out of the stretches, and makes them gaps of `results`. A gap must spoil `state[0]`. */
export function inWholeStretches(
  values: Float64Array,
  results: Float64Array,
  [start, end]: readonly [number, number],
  state: Float64Array,
  advance: Advance,
): void {
  const before = new Float64Array(state.length);
  for (let from = start; from < end; from += STRETCH) {
    const to = Math.min(from + STRETCH, end);
    before.set(state);
    // Gaps are rare, so it is quicker to do a stretch again than to search each one first.
    advance(state, from, to);
    if (isValue(state[0])) continue;
    state.set(before);
    for (let bar = from; bar < to; bar++) {
      const gap = nextGap(values, bar, to);
      if (gap > bar) advance(state, bar, gap);
      if (gap < to) results[gap] = Number.NaN;
      bar = gap;
    }
  }
}
