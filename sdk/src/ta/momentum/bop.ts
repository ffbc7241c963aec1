import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { toColumns } from '../arguments.ts';
import { minus, ratio } from '../kernels/arithmetic.ts';

/**
 * Balance of Power: who won each bar, from -1 (sellers took it from its high to its low) to 1.
 *
 *     BOP = (close - open) / (high - low)
 *
 * A bar with no range gives 0.
 */
export function bop(bars: Pick<Bars, 'open' | 'high' | 'low' | 'close'>): Float64Array {
  const { open, high, low, close } = toColumns('bop', bars, 'open', 'high', 'low', 'close');
  return ratio(minus(close, open), minus(high, low), { whenZero: 0 });
}

export const BOP = defineIndicator({
  spec: {
    name: 'BOP',
    description: 'Balance of Power',
    category: 'Momentum',
    valueType: 'NUMBER',
    outputs: { value: { label: 'BOP', plot: 'histogram' } },
    levels: [0],
    warmup: () => 0,
  },
  computeSeries: (_params, bars) => ({ value: bop(bars) }),
});
