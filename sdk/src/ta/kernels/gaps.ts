/** A column that has no value on its first `warmup` bars (by default, on any), and 0 on the rest. */
export function blank(length: number, warmup = length): Float64Array {
  return new Float64Array(length).fill(Number.NaN, 0, warmup);
}

/** The index of the first value once `skip` values have passed, or the length when there is none. */
export function firstValue(values: Float64Array, skip = 0): number {
  let left = skip;
  for (let i = 0; i < values.length; i++) if (Number.isFinite(values[i]) && left-- === 0) return i;
  return values.length;
}

/** Clears the start of `column`, in place, so that it begins no earlier than `other`. */
export function startWith(column: Float64Array, other: Float64Array): Float64Array {
  return column.fill(Number.NaN, 0, firstValue(other));
}

/**
 * Runs a recursive formula as if the bars on which any input lacks a value were not there, so that
 * the formula need not think about gaps. Those bars get no value.
 */
export function skippingGaps<
  const Inputs extends readonly Float64Array[],
  Result extends Float64Array | Record<string, Float64Array>,
>(inputs: Inputs, compute: (...whole: Inputs) => Result): Result {
  if (!inputs.some(hasGap)) return compute(...inputs);

  const { length } = inputs[0];
  const kept = wholeBars(inputs);
  const gather = (input: Float64Array) => {
    const whole = new Float64Array(kept.length);
    for (let i = 0; i < kept.length; i++) whole[i] = input[kept[i]];
    return whole;
  };
  const scatter = (whole: Float64Array) => {
    const output = blank(length);
    for (let i = 0; i < kept.length; i++) output[kept[i]] = whole[i];
    return output;
  };
  const result = compute(...(inputs.map(gather) as readonly Float64Array[] as Inputs));
  if (result instanceof Float64Array) return scatter(result) as Result;
  return Object.fromEntries(Object.entries(result).map(([name, whole]) => [name, scatter(whole)])) as Result;
}

function hasGap(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return true;
  return false;
}

function wholeBars(inputs: readonly Float64Array[]): Uint32Array {
  const indexes = new Uint32Array(inputs[0].length);
  let count = 0;
  for (let i = 0; i < indexes.length; i++) {
    let whole = true;
    for (let input = 0; input < inputs.length; input++) whole &&= Number.isFinite(inputs[input][i]);
    if (whole) indexes[count++] = i;
  }
  return indexes.subarray(0, count);
}
