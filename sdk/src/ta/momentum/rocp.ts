import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { returns } from '../kernels/arithmetic.ts';
import { period } from '../param-builders.ts';

/**
 * Rate of Change as a fraction: the gain over a number of bars, where 0.25 is a rise of 25%.
 *
 *     ROCP = value / value period bars ago - 1
 *
 * Flat prices and a change from 0 give 0.
 */
export function rocp(values: Values, period = 10): Float64Array {
  checkPeriods('rocp', { period });
  return returns(toSeries('rocp', values), period, { whenZero: 0 });
}

export const ROCP = defineIndicator({
  spec: {
    name: 'ROCP',
    description: 'Rate of Change, as a fraction',
    category: 'Momentum',
    params: { period: period(10), source: param.source() },
    valueType: 'PERCENT',
    levels: [0],
    warmup: (params) => params.period,
  },
  computeSeries: (params, bars) => rocp(bars[params.source], params.period),
});
