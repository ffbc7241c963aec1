import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { minus } from '../kernels/arithmetic.ts';
import { period } from '../param-builders.ts';
import { aroon } from './aroon.ts';

/**
 * Aroon Oscillator: whether the latest high or the latest low is fresher, from -100 to 100.
 *
 *     AROONOSC = Aroon up - Aroon down
 *
 * Flat prices give 0.
 */
export function aroonOsc(bars: Pick<Bars, 'high' | 'low'>, period = 14): Float64Array {
  checkPeriods('aroonOsc', { period });
  const { up, down } = aroon(toColumns('aroonOsc', bars, 'high', 'low'), period);
  return minus(up, down);
}

export const AROONOSC = defineIndicator({
  spec: {
    name: 'AROONOSC',
    description: 'Aroon Oscillator',
    category: 'Trend',
    params: { period: period(14) },
    valueType: 'NUMBER',
    levels: [0],
    warmup: (params) => params.period,
  },
  computeSeries: (params, bars) => aroonOsc(bars, params.period),
});
