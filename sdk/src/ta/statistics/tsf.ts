import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { rollingLine } from '../kernels/rolling.ts';
import { period } from '../param-builders.ts';

/**
 * Time Series Forecast: the straight line that best fits recent values, carried on for one bar.
 *
 *     TSF = intercept + slope * period
 */
export function tsf(values: Values, period = 14): Float64Array {
  checkPeriods('tsf', { period });
  return rollingLine(toSeries('tsf', values), period, (period + 1) / 2);
}

export const TSF = defineIndicator({
  spec: {
    name: 'TSF',
    description: 'Time Series Forecast',
    category: 'Statistics',
    params: { period: period(14), source: param.source() },
    valueType: 'PRICE',
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => tsf(bars[params.source], params.period),
});
