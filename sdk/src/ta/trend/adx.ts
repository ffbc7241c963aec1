import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { directionalIndex } from '../kernels/directional.ts';
import { period } from '../param-builders.ts';

/**
 * Average Directional Index: how strong the trend is, whichever way it goes, from 0 to 100. Above 25 is read as
 * trending.
 *
 *     ADX = wilder(DX, period)
 *
 * Flat prices give 0.
 */
export function adx(bars: Pick<Bars, 'high' | 'low'>, period = 14): Float64Array {
  checkPeriods('adx', { period });
  return directionalIndex(toColumns('adx', bars, 'high', 'low'), { period, seedMoves: period - 1, smoothing: period });
}

export const ADX = defineIndicator({
  spec: {
    name: 'ADX',
    description: 'Average Directional Index',
    category: 'Trend',
    params: { period: period(14) },
    valueType: 'NUMBER',
    levels: [25],
    warmup: (params) => 2 * params.period - 1,
  },
  computeSeries: (params, bars) => adx(bars, params.period),
});
