import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { lagged, minus } from '../kernels/arithmetic.ts';
import { rollingMean } from '../kernels/rolling.ts';
import { period } from '../param-builders.ts';

const shiftOf = (period: number) => Math.floor(period / 2) + 1;

/**
 * Detrended Price Oscillator: a past price less the average centred on it, which shows cycles without the trend.
 *
 *     shift = floor(period / 2) + 1
 *     DPO = value of `shift` bars ago - sma(values, period)
 *
 * Each value is on the bar that it is known at. A chart draws it `shift` bars back, under the price that it is about.
 */
export function dpo(values: Values, period = 20): Float64Array {
  checkPeriods('dpo', { period });
  const series = toSeries('dpo', values);
  return minus(lagged(series, shiftOf(period)), rollingMean(series, period));
}

export const DPO = defineIndicator({
  spec: {
    name: 'DPO',
    description: 'Detrended Price Oscillator',
    category: 'Trend',
    params: { period: period(20), source: param.source() },
    valueType: 'NUMBER',
    outputs: { value: { offset: (params) => -shiftOf(params.period) } },
    levels: [0],
    warmup: (params) => Math.max(params.period - 1, shiftOf(params.period)),
  },
  computeSeries: (params, bars) => ({ value: dpo(bars[params.source], params.period) }),
});
