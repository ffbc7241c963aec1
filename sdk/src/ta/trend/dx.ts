import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { directionalIndex } from '../kernels/directional.ts';
import { period } from '../param-builders.ts';

/**
 * Directional Movement Index: how one-sided recent movement was, from 0 to 100. ADX is its average.
 *
 *     DX = 100 * |PLUS_DI - MINUS_DI| / (PLUS_DI + MINUS_DI)
 *
 * Flat prices give 0.
 */
export function dx(bars: Pick<Bars, 'high' | 'low'>, period = 14): Float64Array {
  checkPeriods('dx', { period });
  return directionalIndex(toColumns('dx', bars, 'high', 'low'), { period, seedMoves: period - 1, smoothing: 1 });
}

export const DX = defineIndicator({
  spec: {
    name: 'DX',
    description: 'Directional Movement Index',
    category: 'Trend',
    params: { period: period(14) },
    valueType: 'NUMBER',
    warmup: (params) => params.period,
  },
  computeSeries: (params, bars) => dx(bars, params.period),
});
