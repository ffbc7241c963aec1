import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { rollingLine } from '../kernels/rolling.ts';
import { period } from '../param-builders.ts';

/**
 * Linear Regression: where the straight line that best fits recent values ends. It serves as an average with little
 * lag.
 *
 *     LINEARREG = intercept + slope * (period - 1)
 */
export function linearReg(values: Values, period = 14): Float64Array {
  checkPeriods('linearReg', { period });
  return rollingLine(toSeries('linearReg', values), period, (period - 1) / 2);
}

export const LINEARREG = defineIndicator({
  spec: {
    name: 'LINEARREG',
    description: 'Linear Regression',
    category: 'Statistics',
    params: { period: period(14), source: param.source() },
    valueType: 'PRICE',
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => linearReg(bars[params.source], params.period),
});
