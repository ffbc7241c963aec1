import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { minus, ratio } from '../kernels/arithmetic.ts';
import { roots } from '../kernels/magnitudes.ts';
import { rollingMean, rollingVariance } from '../kernels/rolling.ts';
import { period } from '../param-builders.ts';

/**
 * Z-Score: how many standard deviations the value is above its recent mean.
 *
 *     ZSCORE = (value - sma(values, period)) / stddev(values, period)
 *
 * The deviation is the population's, as in Bollinger Bands. A flat window gives 0.
 */
export function zscore(values: Values, period = 20): Float64Array {
  checkPeriods('zscore', { period });
  const series = toSeries('zscore', values);
  return ratio(minus(series, rollingMean(series, period)), roots(rollingVariance(series, period)), { whenZero: 0 });
}

export const ZSCORE = defineIndicator({
  spec: {
    name: 'ZSCORE',
    description: 'Z-Score',
    category: 'Statistics',
    params: { period: period(20), source: param.source() },
    valueType: 'NUMBER',
    levels: [-2, 0, 2],
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => zscore(bars[params.source], params.period),
});
