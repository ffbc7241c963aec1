import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { changes } from '../kernels/arithmetic.ts';
import { period } from '../param-builders.ts';

/**
 * Momentum: how far the price has come over a number of bars.
 *
 *     MOM = value - value period bars ago
 *
 * Flat prices give 0.
 */
export function mom(values: Values, period = 10): Float64Array {
  checkPeriods('mom', { period });
  return changes(toSeries('mom', values), period);
}

export const MOM = defineIndicator({
  spec: {
    name: 'MOM',
    description: 'Momentum',
    category: 'Momentum',
    params: { period: period(10), source: param.source() },
    valueType: 'NUMBER',
    levels: [0],
    warmup: (params) => params.period,
  },
  computeSeries: (params, bars) => mom(bars[params.source], params.period),
});
