import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkNumbers, checkPeriods, toSeries } from '../arguments.ts';
import { scaled } from '../kernels/arithmetic.ts';
import { roots } from '../kernels/magnitudes.ts';
import { rollingVariance } from '../kernels/rolling.ts';
import { deviations, period } from '../param-builders.ts';

/**
 * Standard Deviation: how widely recent values are spread about their mean, in their own units.
 *
 *     STDDEV = nbDev * sqrt(variance(values, period))
 *
 * It is the population's, not the sample's. A flat window gives 0.
 */
export function stddev(values: Values, period = 5, nbDev = 1): Float64Array {
  checkPeriods('stddev', { period });
  checkNumbers('stddev', { nbDev });
  return scaled(roots(rollingVariance(toSeries('stddev', values), period)), nbDev);
}

export const STDDEV = defineIndicator({
  spec: {
    name: 'STDDEV',
    description: 'Standard Deviation',
    category: 'Statistics',
    params: { period: period(5), nbDev: deviations(1, 'What the deviation is multiplied by'), source: param.source() },
    valueType: 'NUMBER',
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => stddev(bars[params.source], params.period, params.nbDev),
});
