import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { minus, ratio } from '../kernels/arithmetic.ts';
import { rollingMax } from '../kernels/extremes.ts';
import { period } from '../param-builders.ts';
import { rms } from '../statistics/rms.ts';

/**
 * Ulcer Index: how deep and how long recent falls were, in percent. Rises add nothing to it.
 *
 *     fall = 100 * (value - highest(values, period)) / highest(values, period)
 *     ULCER = sqrt(mean(fall^2, period))
 *
 * Flat prices give 0, and a fall from a high of 0 counts as 0.
 */
export function ulcer(values: Values, period = 14): Float64Array {
  checkPeriods('ulcer', { period });
  const series = toSeries('ulcer', values);
  const peaks = rollingMax(series, period);
  return rms(ratio(minus(series, peaks), peaks, { whenZero: 0, times: 100 }), period);
}

export const ULCER = defineIndicator({
  spec: {
    name: 'ULCER',
    description: 'Ulcer Index',
    category: 'Volatility',
    params: { period: period(14), source: param.source() },
    valueType: 'NUMBER',
    warmup: (params) => 2 * params.period - 2,
  },
  computeSeries: (params, bars) => ulcer(bars[params.source], params.period),
});
