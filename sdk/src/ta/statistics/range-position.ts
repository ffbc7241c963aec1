import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { minus, ratio } from '../kernels/arithmetic.ts';
import { rollingMax, rollingMin } from '../kernels/extremes.ts';
import { period } from '../param-builders.ts';

/**
 * Range Position: where the value is between its recent low (0) and high (1).
 *
 *     RANGE_POSITION = (value - lowest(values, period)) / (highest(values, period) - lowest(values, period))
 *
 * A flat window gives 0.5.
 */
export function rangePosition(values: Values, period = 20): Float64Array {
  checkPeriods('rangePosition', { period });
  const series = toSeries('rangePosition', values);
  const lowest = rollingMin(series, period);
  return ratio(minus(series, lowest), minus(rollingMax(series, period), lowest), { whenZero: 0.5 });
}

export const RANGE_POSITION = defineIndicator({
  spec: {
    name: 'RANGE_POSITION',
    description: 'Range Position',
    category: 'Statistics',
    params: { period: period(20), source: param.source() },
    valueType: 'PERCENT',
    levels: [0.5],
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => rangePosition(bars[params.source], params.period),
});
