import type { Values } from '../../bars.ts';
import { newColumn } from '../../column-memory.ts';
import { type Condition, checkPeriods, type Operand, toAligned, toSeries } from '../arguments.ts';
import { blank } from '../kernels/gaps.ts';

/** `ifSo` on the bars where the condition holds and `ifNot` on the rest. A gap in the condition gives no value. */
export function when(condition: Condition, ifSo: Operand, ifNot: Operand = Number.NaN): Float64Array {
  const columns = toAligned('when', { condition, ifSo, ifNot });
  return columns.condition.map((flag, i) =>
    Number.isNaN(flag) ? Number.NaN : flag ? columns.ifSo[i] : columns.ifNot[i],
  );
}

/** 1 where a is above b after being at or below it on the bar before, else 0. No value unless both bars have both. */
export function crossOver(a: Operand, b: Operand): Float64Array {
  const columns = toAligned('crossOver', { a, b });
  return crossings(columns.a, columns.b);
}

/** 1 where a is below b after being at or above it on the bar before, else 0. No value unless both bars have both. */
export function crossUnder(a: Operand, b: Operand): Float64Array {
  const columns = toAligned('crossUnder', { a, b });
  return crossings(columns.b, columns.a);
}

function crossings(rising: Float64Array, level: Float64Array): Float64Array {
  const crossed = blank(rising.length);
  for (let i = 1; i < crossed.length; i++) {
    const before = rising[i - 1] - level[i - 1];
    const now = rising[i] - level[i];
    if (!Number.isNaN(before) && !Number.isNaN(now)) crossed[i] = Number(before <= 0 && now > 0);
  }
  return crossed;
}

/** How many bars ago the condition last held: 0 on such a bar, and no value before the first. */
export function barsSince(condition: Condition): Float64Array {
  let last = Number.NaN;
  return toSeries('barsSince', condition, 'condition').map((flag, i) => {
    if (flag) last = i;
    return i - last;
  });
}

/** The value on the latest bar where the condition held, or with `occurrence` 1 on the one before that, and so on. */
export function valueWhen(condition: Condition, values: Values, occurrence = 0): Float64Array {
  checkPeriods('valueWhen', { occurrence }, 0);
  const columns = toAligned('valueWhen', { condition, values });
  const seen = newColumn(columns.values.length);
  let count = 0;
  return columns.condition.map((flag, i) => {
    if (flag) seen[count++] = columns.values[i];
    return count > occurrence ? seen[count - 1 - occurrence] : Number.NaN;
  });
}
