import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { rollingVariance } from '../kernels/rolling.ts';
import { deviations, period } from '../param-builders.ts';

/**
 * Variance: the mean squared distance of recent values from their mean.
 *
 *     VAR = sum((value - mean of the window)^2, period) / period
 *
 * A flat window gives 0. The registry entry takes `nbDev` and ignores it, as TA-Lib does.
 */
export function variance(values: Values, period = 5): Float64Array {
  checkPeriods('variance', { period });
  return rollingVariance(toSeries('variance', values), period);
}

export const VAR = defineIndicator({
  spec: {
    name: 'VAR',
    description: 'Variance',
    category: 'Statistics',
    params: { period: period(5), nbDev: deviations(1, 'Has no effect'), source: param.source() },
    valueType: 'NUMBER',
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => variance(bars[params.source], params.period),
});
