import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { rollingMax } from '../kernels/extremes.ts';
import { period } from '../param-builders.ts';

/**
 * Maximum: the highest recent value, which a breakout has to pass.
 *
 *     MAX = the highest of the last period values
 */
export function max(values: Values, period = 30): Float64Array {
  checkPeriods('max', { period });
  return rollingMax(toSeries('max', values), period);
}

export const MAX = defineIndicator({
  spec: {
    name: 'MAX',
    description: 'Highest value',
    category: 'Statistics',
    params: { period: period(30), source: param.source() },
    valueType: 'PRICE',
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => max(bars[params.source], params.period),
});
