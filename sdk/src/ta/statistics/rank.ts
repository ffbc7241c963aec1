import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { scaled } from '../kernels/arithmetic.ts';
import { rollingCountBelow } from '../kernels/order.ts';
import { period } from '../param-builders.ts';

/**
 * Rolling Rank: the value's place among recent ones, from 1 for the lowest to `period` for the highest.
 *
 *     RANK = 1 + count(lower values in the window) + count(other equal values) / 2
 *
 * Equal values share the mean of their places, so a flat window gives (period + 1) / 2.
 */
export function rank(values: Values, period = 20): Float64Array {
  checkPeriods('rank', { period });
  return scaled(rollingCountBelow(toSeries('rank', values), period, 0.5), 1, 1);
}

export const RANK = defineIndicator({
  spec: {
    name: 'RANK',
    description: 'Rolling Rank',
    category: 'Statistics',
    params: { period: period(20), source: param.source() },
    valueType: 'NUMBER',
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => rank(bars[params.source], params.period),
});
