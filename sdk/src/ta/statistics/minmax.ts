import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { rollingMax, rollingMin } from '../kernels/extremes.ts';
import { period } from '../param-builders.ts';

/**
 * Minimum and Maximum: the channel that recent values have stayed in.
 *
 *     min = the lowest of the last period values
 *     max = the highest of the last period values
 */
export function minMax(values: Values, period = 30): { min: Float64Array; max: Float64Array } {
  checkPeriods('minMax', { period });
  const series = toSeries('minMax', values);
  return { min: rollingMin(series, period), max: rollingMax(series, period) };
}

export const MINMAX = defineIndicator({
  spec: {
    name: 'MINMAX',
    description: 'Lowest and highest values',
    category: 'Statistics',
    params: { period: period(30), source: param.source() },
    valueType: 'PRICE',
    outputs: { min: { label: 'Min' }, max: { label: 'Max', fillTo: 'min' } },
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => minMax(bars[params.source], params.period),
});
