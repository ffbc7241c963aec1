import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { scaled } from '../kernels/arithmetic.ts';
import { period } from '../param-builders.ts';
import { rocr } from './rocr.ts';

/**
 * Rate of Change as a ratio to 100: what 100, invested a number of bars ago, is worth now.
 *
 *     ROCR100 = 100 * value / value period bars ago
 *
 * Flat prices give 100, and a change from 0 gives 0.
 */
export function rocr100(values: Values, period = 10): Float64Array {
  checkPeriods('rocr100', { period });
  return scaled(rocr(toSeries('rocr100', values), period), 100);
}

export const ROCR100 = defineIndicator({
  spec: {
    name: 'ROCR100',
    description: 'Rate of Change, as a ratio to 100',
    category: 'Momentum',
    params: { period: period(10), source: param.source() },
    valueType: 'NUMBER',
    levels: [100],
    warmup: (params) => params.period,
  },
  computeSeries: (params, bars) => rocr100(bars[params.source], params.period),
});
