import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { minus } from '../kernels/arithmetic.ts';
import { firstValue } from '../kernels/gaps.ts';
import { exponentialMean } from '../kernels/smoothing.ts';
import { period } from '../param-builders.ts';
import { ad } from './ad.ts';

/**
 * Chaikin Oscillator: the momentum of the Accumulation/Distribution Line. Above 0, buying is picking up.
 *
 *     ADOSC = ema(AD, fastPeriod) - ema(AD, slowPeriod)
 *
 * Both averages start from the line's first value, and the periods are never swapped. Flat prices and zero volume
 * give 0.
 */
export function adosc(
  bars: Pick<Bars, 'high' | 'low' | 'close' | 'volume'>,
  fastPeriod = 3,
  slowPeriod = 10,
): Float64Array {
  checkPeriods('adosc', { fastPeriod, slowPeriod });
  const line = ad(toColumns('adosc', bars, 'high', 'low', 'close', 'volume'));
  const average = (length: number) => exponentialMean(line, 1, 2 / (length + 1));
  const start = firstValue(line, Math.max(fastPeriod, slowPeriod) - 1);
  return minus(average(fastPeriod), average(slowPeriod)).fill(Number.NaN, 0, start);
}

export const ADOSC = defineIndicator({
  spec: {
    name: 'ADOSC',
    description: 'Chaikin A/D Oscillator',
    category: 'Volume',
    params: { fastPeriod: period(3, 'Bars in the fast average'), slowPeriod: period(10, 'Bars in the slow average') },
    valueType: 'NUMBER',
    levels: [0],
    warmup: (params) => Math.max(params.fastPeriod, params.slowPeriod) - 1,
  },
  computeSeries: (params, bars) => adosc(bars, params.fastPeriod, params.slowPeriod),
});
