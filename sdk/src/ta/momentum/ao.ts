import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { minus } from '../kernels/arithmetic.ts';
import { midway } from '../kernels/prices.ts';
import { rollingMean } from '../kernels/rolling.ts';
import { period } from '../param-builders.ts';

/**
 * Awesome Oscillator: Bill Williams's measure of momentum, from the middle of each bar.
 *
 *     AO = sma((high + low) / 2, fastPeriod) - sma((high + low) / 2, slowPeriod)
 */
export function ao(bars: Pick<Bars, 'high' | 'low'>, fastPeriod = 5, slowPeriod = 34): Float64Array {
  checkPeriods('ao', { fastPeriod, slowPeriod });
  const { high, low } = toColumns('ao', bars, 'high', 'low');
  const middle = midway(high, low);
  return minus(rollingMean(middle, fastPeriod), rollingMean(middle, slowPeriod));
}

export const AO = defineIndicator({
  spec: {
    name: 'AO',
    description: 'Awesome Oscillator',
    category: 'Momentum',
    params: { fastPeriod: period(5, 'Bars in the fast average'), slowPeriod: period(34, 'Bars in the slow average') },
    valueType: 'NUMBER',
    outputs: { value: { plot: 'histogram' } },
    levels: [0],
    warmup: (params) => Math.max(params.fastPeriod, params.slowPeriod) - 1,
  },
  computeSeries: (params, bars) => ({ value: ao(bars, params.fastPeriod, params.slowPeriod) }),
});
