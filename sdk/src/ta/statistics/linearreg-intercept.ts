import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { rollingLine } from '../kernels/rolling.ts';
import { period } from '../param-builders.ts';

/**
 * Linear Regression Intercept: where the straight line that best fits recent values begins, on the window's oldest
 * bar.
 *
 *     intercept = sma(values, period) - slope * (period - 1) / 2
 */
export function linearRegIntercept(values: Values, period = 14): Float64Array {
  checkPeriods('linearRegIntercept', { period });
  return rollingLine(toSeries('linearRegIntercept', values), period, -(period - 1) / 2);
}

export const LINEARREG_INTERCEPT = defineIndicator({
  spec: {
    name: 'LINEARREG_INTERCEPT',
    description: 'Linear Regression Intercept',
    category: 'Statistics',
    params: { period: period(14), source: param.source() },
    valueType: 'PRICE',
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => linearRegIntercept(bars[params.source], params.period),
});
