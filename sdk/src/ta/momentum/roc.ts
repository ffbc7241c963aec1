import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { returns } from '../kernels/arithmetic.ts';
import { period } from '../param-builders.ts';

/**
 * Rate of Change: the gain over a number of bars, in percent.
 *
 *     ROC = 100 * (value / value period bars ago - 1)
 *
 * Flat prices and a change from 0 give 0.
 */
export function roc(values: Values, period = 10): Float64Array {
  checkPeriods('roc', { period });
  return returns(toSeries('roc', values), period, { whenZero: 0, times: 100 });
}

export const ROC = defineIndicator({
  spec: {
    name: 'ROC',
    description: 'Rate of Change, in percent',
    category: 'Momentum',
    params: { period: period(10), source: param.source() },
    valueType: 'NUMBER',
    levels: [0],
    warmup: (params) => params.period,
  },
  computeSeries: (params, bars) => roc(bars[params.source], params.period),
});
