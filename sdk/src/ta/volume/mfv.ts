import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { toColumns } from '../arguments.ts';
import { product } from '../kernels/arithmetic.ts';
import { closeLocations } from '../kernels/prices.ts';

/**
 * Money Flow Volume: a bar's volume, counted as buying or selling by how near its high or its low it closed.
 *
 *     MFV = money flow multiplier * volume
 *
 * A bar with no range gives 0.
 */
export function mfv(bars: Pick<Bars, 'high' | 'low' | 'close' | 'volume'>): Float64Array {
  const columns = toColumns('mfv', bars, 'high', 'low', 'close', 'volume');
  return product(closeLocations(columns), columns.volume);
}

export const MFV = defineIndicator({
  spec: {
    name: 'MFV',
    description: 'Money Flow Volume',
    category: 'Volume',
    valueType: 'NUMBER',
    outputs: { value: { plot: 'histogram' } },
    levels: [0],
    warmup: () => 0,
  },
  computeSeries: (_params, bars) => ({ value: mfv(bars) }),
});
