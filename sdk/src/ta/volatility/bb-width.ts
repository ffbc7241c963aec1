import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkNumbers, checkPeriods, toSeries } from '../arguments.ts';
import { ratio } from '../kernels/arithmetic.ts';
import { roots } from '../kernels/magnitudes.ts';
import { rollingMean, rollingVariance } from '../kernels/rolling.ts';
import { multiplier, period } from '../param-builders.ts';

/**
 * Bollinger Band Width: the distance between the bands as a fraction of their middle. A low is called a squeeze.
 *
 *     BB_WIDTH = (upper - lower) / middle = 2 * nbDev * stddev(values, period) / sma(values, period)
 *
 * Flat prices give 0, and so does a middle of 0.
 */
export function bbWidth(values: Values, period = 20, nbDev = 2): Float64Array {
  checkPeriods('bbWidth', { period });
  checkNumbers('bbWidth', { nbDev }, 0);
  const series = toSeries('bbWidth', values);
  return ratio(roots(rollingVariance(series, period)), rollingMean(series, period), { whenZero: 0, times: 2 * nbDev });
}

export const BB_WIDTH = defineIndicator({
  spec: {
    name: 'BB_WIDTH',
    description: 'Bollinger Band Width',
    category: 'Volatility',
    params: {
      period: period(20),
      nbDev: multiplier(2, 'The distance of each band, in standard deviations'),
      source: param.source(),
    },
    valueType: 'PERCENT',
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => bbWidth(bars[params.source], params.period, params.nbDev),
});
