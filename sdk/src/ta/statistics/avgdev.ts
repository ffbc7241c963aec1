import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { rollingMeanDeviation } from '../kernels/mean-deviation.ts';
import { rollingMean } from '../kernels/rolling.ts';
import { period } from '../param-builders.ts';

/**
 * Average Deviation: how far recent values lie from their mean. An outlier sways it less than a standard deviation.
 *
 *     AVGDEV = sum(|value - mean of the window|, period) / period
 *
 * A flat window gives 0. Its time grows with the period.
 */
export function avgDev(values: Values, period = 14): Float64Array {
  checkPeriods('avgDev', { period });
  const series = toSeries('avgDev', values);
  return rollingMeanDeviation(series, rollingMean(series, period), period);
}

export const AVGDEV = defineIndicator({
  spec: {
    name: 'AVGDEV',
    description: 'Average Deviation',
    category: 'Statistics',
    params: { period: period(14), source: param.source() },
    valueType: 'NUMBER',
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => avgDev(bars[params.source], params.period),
});
