import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { rollingSlope } from '../kernels/rolling.ts';
import { period } from '../param-builders.ts';

/**
 * Linear Regression Slope: how much the straight line that best fits recent values rises in a bar.
 *
 *     slope = covariance(bar number, values) / variance(bar number)
 *
 * A flat window and a period of 1 give 0.
 */
export function linearRegSlope(values: Values, period = 14): Float64Array {
  checkPeriods('linearRegSlope', { period });
  return rollingSlope(toSeries('linearRegSlope', values), period);
}

export const LINEARREG_SLOPE = defineIndicator({
  spec: {
    name: 'LINEARREG_SLOPE',
    description: 'Linear Regression Slope',
    category: 'Statistics',
    params: { period: period(14), source: param.source() },
    valueType: 'NUMBER',
    levels: [0],
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => linearRegSlope(bars[params.source], params.period),
});
