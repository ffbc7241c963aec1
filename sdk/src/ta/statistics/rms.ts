import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { product, scaled } from '../kernels/arithmetic.ts';
import { roots } from '../kernels/magnitudes.ts';
import { rollingSum } from '../kernels/rolling.ts';
import { period } from '../param-builders.ts';

/**
 * Root Mean Square: the typical size of recent values, whatever their sign.
 *
 *     RMS = sqrt(mean(value^2, period))
 */
export function rms(values: Values, period = 20): Float64Array {
  checkPeriods('rms', { period });
  const series = toSeries('rms', values);
  return roots(scaled(rollingSum(product(series, series), period), 1 / period));
}

export const RMS = defineIndicator({
  spec: {
    name: 'RMS',
    description: 'Root Mean Square',
    category: 'Statistics',
    params: { period: period(20), source: param.source() },
    valueType: 'NUMBER',
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => rms(bars[params.source], params.period),
});
