import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { toColumns } from '../arguments.ts';
import { closeLocations } from '../kernels/prices.ts';

/**
 * Money Flow Multiplier: where a bar closed between its low (-1) and its high (1).
 *
 *     MFM = ((close - low) - (high - close)) / (high - low)
 *
 * A bar with no range gives 0.
 */
export function mfm(bars: Pick<Bars, 'high' | 'low' | 'close'>): Float64Array {
  return closeLocations(toColumns('mfm', bars, 'high', 'low', 'close'));
}

export const MFM = defineIndicator({
  spec: {
    name: 'MFM',
    description: 'Money Flow Multiplier',
    category: 'Volume',
    valueType: 'NUMBER',
    levels: [0],
    warmup: () => 0,
  },
  computeSeries: (_params, bars) => mfm(bars),
});
