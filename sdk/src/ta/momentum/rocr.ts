import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { lagged, ratio } from '../kernels/arithmetic.ts';
import { period } from '../param-builders.ts';

/**
 * Rate of Change as a ratio: what one unit, bought a number of bars ago, is worth now.
 *
 *     ROCR = value / value period bars ago
 *
 * Flat prices give 1, and a change from 0 gives 0.
 */
export function rocr(values: Values, period = 10): Float64Array {
  checkPeriods('rocr', { period });
  const series = toSeries('rocr', values);
  return ratio(series, lagged(series, period), { whenZero: 0 });
}

export const ROCR = defineIndicator({
  spec: {
    name: 'ROCR',
    description: 'Rate of Change, as a ratio',
    category: 'Momentum',
    params: { period: period(10), source: param.source() },
    valueType: 'NUMBER',
    levels: [1],
    warmup: (params) => params.period,
  },
  computeSeries: (params, bars) => rocr(bars[params.source], params.period),
});
