import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { minus, scaled } from '../kernels/arithmetic.ts';
import { rollingWeightedMean } from '../kernels/rolling.ts';
import { period } from '../param-builders.ts';

/**
 * Hull Moving Average: a smooth average with little lag, at the price of overshooting turns.
 *
 *     HMA = wma(2 * wma(values, period / 2) - wma(values, period), sqrt(period))
 *
 * The half and the root are rounded down.
 */
export function hma(values: Values, period = 9): Float64Array {
  checkPeriods('hma', { period });
  const series = toSeries('hma', values);
  const half = rollingWeightedMean(series, Math.max(1, Math.floor(period / 2)));
  const projected = minus(scaled(half, 2), rollingWeightedMean(series, period));
  return rollingWeightedMean(projected, Math.floor(Math.sqrt(period)));
}

export const HMA = defineIndicator({
  spec: {
    name: 'HMA',
    description: 'Hull Moving Average',
    category: 'Averages',
    params: { period: period(9), source: param.source() },
    valueType: 'PRICE',
    warmup: (params) => params.period + Math.floor(Math.sqrt(params.period)) - 2,
  },
  computeSeries: (params, bars) => hma(bars[params.source], params.period),
});
