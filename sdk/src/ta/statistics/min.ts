import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { rollingMin } from '../kernels/extremes.ts';
import { period } from '../param-builders.ts';

/**
 * Minimum: the lowest recent value, which a breakdown has to pass.
 *
 *     MIN = the lowest of the last period values
 */
export function min(values: Values, period = 30): Float64Array {
  checkPeriods('min', { period });
  return rollingMin(toSeries('min', values), period);
}

export const MIN = defineIndicator({
  spec: {
    name: 'MIN',
    description: 'Lowest value',
    category: 'Statistics',
    params: { period: period(30), source: param.source() },
    valueType: 'PRICE',
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => min(bars[params.source], params.period),
});
