import { newColumn } from '../../column-memory.ts';

/** Whether it is finite. Only V8's top tier inlines `Number.isFinite`; below that, each call allocates. */
export function isValue(value: number): boolean {
  return value - value === 0;
}

/** A column that has no value on its first `warmup` bars (by default, on any), and 0 on the rest. */
export function blank(length: number, warmup = length): Float64Array {
  return newColumn(length).fill(Number.NaN, 0, warmup);
}

/** The index of the first value once `skip` values have passed, or the length when there is none. */
export function firstValue(values: Float64Array, skip = 0): number {
  let left = skip;
  for (let i = 0; i < values.length; i++) if (isValue(values[i]) && left-- === 0) return i;
  return values.length;
}

/** Clears the start of `column`, in place, so that it begins no earlier than `other`. */
export function startWith(column: Float64Array, other: Float64Array): Float64Array {
  return column.fill(Number.NaN, 0, firstValue(other));
}

type Computed = Float64Array | Record<string, Float64Array>;

/**
 * Runs a recursive formula as if the bars on which any input lacks a value were not there, so that
 * the formula need not think about gaps. Those bars get no value.
 */
export function skippingGaps<const Inputs extends readonly Float64Array[], Result extends Computed>(
  inputs: Inputs,
  compute: (...whole: Inputs) => Result,
): Result {
  const { length } = inputs[0];
  const runs = wholeRuns(inputs);
  if (length === 0 || (runs[0] === 0 && runs[1] === length)) return compute(...inputs);

  const gather = (input: Float64Array) =>
    runs.length === 2 ? input.subarray(runs[0], runs[1]) : joinRuns(input, runs);
  const result = compute(...(inputs.map(gather) as readonly Float64Array[] as Inputs));
  if (result instanceof Float64Array) return spreadRuns(result, runs, length) as Result;
  return Object.fromEntries(
    Object.entries(result).map(([name, whole]) => [name, spreadRuns(whole, runs, length)]),
  ) as Result;
}

/** The start and the end, in turn, of each stretch of bars on which every input has a value. */
function wholeRuns(inputs: readonly Float64Array[]): number[] {
  const runs: number[] = [];
  const gaps = inputs.map((input) => nextGap(input, 0));
  for (let start = 0; start < inputs[0].length; ) {
    let end = inputs[0].length;
    for (let input = 0; input < inputs.length; input++) {
      if (gaps[input] < start) gaps[input] = nextGap(inputs[input], start);
      end = Math.min(end, gaps[input]);
    }
    if (end > start) runs.push(start, end);
    start = end + 1;
  }
  return runs;
}

/** The index of the first gap from `start` on, or `end` when there is none before that. */
export function nextGap(values: Float64Array, start: number, end = values.length): number {
  let i = start;
  // A gap spreads to any sum that holds it, so one test clears four values.
  while (i + 3 < end && isValue(values[i] + values[i + 1] + (values[i + 2] + values[i + 3]))) i += 4;
  while (i < end && isValue(values[i])) i++;
  return i;
}

function joinRuns(values: Float64Array, runs: readonly number[]): Float64Array {
  const joined = newColumn(values.length);
  let count = 0;
  for (let run = 0; run < runs.length; run += 2) {
    for (let i = runs[run]; i < runs[run + 1]; i++) joined[count++] = values[i];
  }
  return joined.subarray(0, count);
}

function spreadRuns(joined: Float64Array, runs: readonly number[], length: number): Float64Array {
  const values = blank(length);
  let count = 0;
  for (let run = 0; run < runs.length; run += 2) {
    for (let i = runs[run]; i < runs[run + 1]; i++) values[i] = joined[count++];
  }
  return values;
}
