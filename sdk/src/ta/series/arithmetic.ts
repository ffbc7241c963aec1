import type { Values } from '../../bars.ts';
import { type Operand, toAligned, toSeries } from '../arguments.ts';
import { minus, plus, product, ratio, runningSum } from '../kernels/arithmetic.ts';

/** a + b on each bar. Either may be a number. */
export function add(a: Operand, b: Operand): Float64Array {
  const columns = toAligned('add', { a, b });
  return plus(columns.a, columns.b);
}

/** a - b on each bar. Either may be a number. */
export function sub(a: Operand, b: Operand): Float64Array {
  const columns = toAligned('sub', { a, b });
  return minus(columns.a, columns.b);
}

/** a * b on each bar. Either may be a number. */
export function mul(a: Operand, b: Operand): Float64Array {
  const columns = toAligned('mul', { a, b });
  return product(columns.a, columns.b);
}

/** a / b on each bar. Either may be a number. Where b is 0 it gives `whenZero`, by default no value. */
export function div(a: Operand, b: Operand, whenZero = Number.NaN): Float64Array {
  const columns = toAligned('div', { a, b });
  return ratio(columns.a, columns.b, { whenZero });
}

/** The sum of all values so far. A gap has no value, and the sum goes on after it. */
export function cumsum(values: Values): Float64Array {
  return runningSum(toSeries('cumsum', values));
}

/** The product of all values so far. A gap has no value, and the product goes on after it. */
export function cumprod(values: Values): Float64Array {
  let total = 1;
  return toSeries('cumprod', values).map((value) => {
    if (!Number.isFinite(value)) return Number.NaN;
    total *= value;
    return total;
  });
}
