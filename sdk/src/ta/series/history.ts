import type { Values } from '../../bars.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { changes, lagged, returns } from '../kernels/arithmetic.ts';
import { blank } from '../kernels/gaps.ts';

/** Each bar's value of `period` bars ago. A negative period would look ahead, and is refused. */
export function lag(values: Values, period = 1): Float64Array {
  checkPeriods('lag', { period }, 0);
  return lagged(toSeries('lag', values), period);
}

/** Each value less that of `period` bars ago. */
export function diff(values: Values, period = 1): Float64Array {
  checkPeriods('diff', { period });
  return changes(toSeries('diff', values), period);
}

/** The change over `period` bars as a fraction: 0.25 is a rise of 25%. A change from 0 has no value. */
export function pctChange(values: Values, period = 1): Float64Array {
  checkPeriods('pctChange', { period });
  return returns(toSeries('pctChange', values), period, { whenZero: Number.NaN });
}

/**
 * Builds a series bar by bar. `step` is given the bar's index and `ago`, which reads the series' own value of
 * that many bars ago (1 unless told), and `NaN` outside the bars that are done.
 *
 *     const peak = ta.perBar(bars, (i, ago) => (ago(1) > bars.high[i] ? ago(1) : bars.high[i]));
 */
export function perBar(
  bars: number | { readonly length: number },
  step: (index: number, ago: (bars?: number) => number) => number | boolean | null | undefined,
): Float64Array {
  const length = typeof bars === 'number' ? bars : bars?.length;
  checkPeriods('perBar', { 'the number of bars': length }, 0);
  const values = blank(length);
  let index = 0;
  const ago = (back = 1) => values[index - back] ?? Number.NaN;
  for (; index < length; index++) values[index] = Number(step(index, ago) ?? Number.NaN);
  return values;
}
