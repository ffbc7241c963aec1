import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { rollingMax, rollingMin } from '../kernels/extremes.ts';
import { midway } from '../kernels/prices.ts';
import { period } from '../param-builders.ts';

/**
 * Midpoint: halfway between the highest and the lowest recent value.
 *
 *     MIDPOINT = (max(values, period) + min(values, period)) / 2
 */
export function midpoint(values: Values, period = 14): Float64Array {
  checkPeriods('midpoint', { period });
  const series = toSeries('midpoint', values);
  return midway(rollingMax(series, period), rollingMin(series, period));
}

export const MIDPOINT = defineIndicator({
  spec: {
    name: 'MIDPOINT',
    description: 'Midpoint of the range of a series',
    category: 'Averages',
    params: { period: period(14), source: param.source() },
    valueType: 'PRICE',
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => midpoint(bars[params.source], params.period),
});
