import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { toColumns } from '../arguments.ts';
import { trueRanges } from '../kernels/true-range.ts';

/**
 * True Range: how far the price moved in a bar, counting any jump from the close before it.
 *
 *     TRANGE = max(high, previous close) - min(low, previous close)
 *
 * Flat prices give 0.
 */
export function trange(bars: Pick<Bars, 'high' | 'low' | 'close'>): Float64Array {
  return trueRanges(toColumns('trange', bars, 'high', 'low', 'close'));
}

export const TRANGE = defineIndicator({
  spec: {
    name: 'TRANGE',
    description: 'True Range',
    category: 'Volatility',
    valueType: 'NUMBER',
    warmup: () => 1,
  },
  computeSeries: (_params, bars) => trange(bars),
});
