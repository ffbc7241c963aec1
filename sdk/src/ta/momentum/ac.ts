import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { minus } from '../kernels/arithmetic.ts';
import { rollingMean } from '../kernels/rolling.ts';
import { period } from '../param-builders.ts';
import { ao } from './ao.ts';

/**
 * Accelerator Oscillator: whether the Awesome Oscillator is speeding up or slowing down.
 *
 *     AC = AO - sma(AO, signalPeriod)
 */
export function ac(bars: Pick<Bars, 'high' | 'low'>, fastPeriod = 5, slowPeriod = 34, signalPeriod = 5): Float64Array {
  checkPeriods('ac', { fastPeriod, slowPeriod, signalPeriod });
  const awesome = ao(toColumns('ac', bars, 'high', 'low'), fastPeriod, slowPeriod);
  return minus(awesome, rollingMean(awesome, signalPeriod));
}

export const AC = defineIndicator({
  spec: {
    name: 'AC',
    description: 'Accelerator Oscillator',
    category: 'Momentum',
    params: {
      fastPeriod: period(5, 'Bars in the fast average'),
      slowPeriod: period(34, 'Bars in the slow average'),
      signalPeriod: period(5, 'Bars in the average of the Awesome Oscillator'),
    },
    valueType: 'NUMBER',
    outputs: { value: { plot: 'histogram' } },
    levels: [0],
    warmup: (params) => Math.max(params.fastPeriod, params.slowPeriod) + params.signalPeriod - 2,
  },
  computeSeries: (params, bars) => ({ value: ac(bars, params.fastPeriod, params.slowPeriod, params.signalPeriod) }),
});
