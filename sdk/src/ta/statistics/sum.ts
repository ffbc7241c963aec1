import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { rollingSum } from '../kernels/rolling.ts';
import { period } from '../param-builders.ts';

/**
 * Sum: the total of recent values, such as a month's volume, or the number of bars on which a condition held.
 *
 *     SUM = the last period values, added up
 */
export function sum(values: Values, period = 30): Float64Array {
  checkPeriods('sum', { period });
  return rollingSum(toSeries('sum', values), period);
}

export const SUM = defineIndicator({
  spec: {
    name: 'SUM',
    description: 'Rolling Sum',
    category: 'Statistics',
    params: { period: period(30), source: param.source() },
    valueType: 'NUMBER',
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => sum(bars[params.source], params.period),
});
