import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { directionalMovement } from '../kernels/directional.ts';
import { period } from '../param-builders.ts';

/**
 * Minus Directional Movement: how far the lows have been falling, as a fading sum.
 *
 *     move = previous low - low, where that is above both 0 and high - previous high, else 0
 *     MINUS_DM = previous MINUS_DM * (1 - 1 / period) + move
 *
 * It starts from the sum of the first period - 1 moves. Flat prices give 0.
 */
export function minusDm(bars: Pick<Bars, 'high' | 'low'>, period = 14): Float64Array {
  checkPeriods('minusDm', { period });
  return directionalMovement(toColumns('minusDm', bars, 'high', 'low'), period, -1);
}

export const MINUS_DM = defineIndicator({
  spec: {
    name: 'MINUS_DM',
    description: 'Minus Directional Movement',
    category: 'Trend',
    params: { period: period(14) },
    valueType: 'NUMBER',
    warmup: (params) => Math.max(params.period - 1, 1),
  },
  computeSeries: (params, bars) => minusDm(bars, params.period),
});
