import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { directionalMovement } from '../kernels/directional.ts';
import { period } from '../param-builders.ts';

/**
 * Plus Directional Movement: how far the highs have been rising, as a fading sum.
 *
 *     move = high - previous high, where that is above both 0 and previous low - low, else 0
 *     PLUS_DM = previous PLUS_DM * (1 - 1 / period) + move
 *
 * It starts from the sum of the first period - 1 moves. Flat prices give 0.
 */
export function plusDm(bars: Pick<Bars, 'high' | 'low'>, period = 14): Float64Array {
  checkPeriods('plusDm', { period });
  return directionalMovement(toColumns('plusDm', bars, 'high', 'low'), period, 1);
}

export const PLUS_DM = defineIndicator({
  spec: {
    name: 'PLUS_DM',
    description: 'Plus Directional Movement',
    category: 'Trend',
    params: { period: period(14) },
    valueType: 'NUMBER',
    warmup: (params) => Math.max(params.period - 1, 1),
  },
  computeSeries: (params, bars) => plusDm(bars, params.period),
});
