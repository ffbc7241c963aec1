import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { triangularMean } from '../kernels/averages.ts';
import { period } from '../param-builders.ts';

/**
 * Triangular Moving Average: a very smooth average that gives most weight to the middle of its window.
 *
 *     TRIMA = sma(sma(values, ceil(period / 2)), floor(period / 2) + 1)
 */
export function trima(values: Values, period = 30): Float64Array {
  checkPeriods('trima', { period });
  return triangularMean(toSeries('trima', values), period);
}

export const TRIMA = defineIndicator({
  spec: {
    name: 'TRIMA',
    description: 'Triangular Moving Average',
    category: 'Averages',
    params: { period: period(30), source: param.source() },
    valueType: 'PRICE',
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => trima(bars[params.source], params.period),
});
