import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { toColumns } from '../arguments.ts';
import { product, runningSum } from '../kernels/arithmetic.ts';
import { closeLocations } from '../kernels/prices.ts';

/**
 * Accumulation/Distribution Line: a running total of volume, added as far as bars close near their highs and taken
 * away as far as they close near their lows.
 *
 *     AD = previous AD + volume * ((close - low) - (high - close)) / (high - low)
 *
 * A bar with no range or no volume leaves it where it is.
 */
export function ad(bars: Pick<Bars, 'high' | 'low' | 'close' | 'volume'>): Float64Array {
  const columns = toColumns('ad', bars, 'high', 'low', 'close', 'volume');
  return runningSum(product(closeLocations(columns), columns.volume));
}

export const AD = defineIndicator({
  spec: {
    name: 'AD',
    description: 'Chaikin Accumulation/Distribution Line',
    category: 'Volume',
    valueType: 'NUMBER',
    warmup: () => 0,
  },
  computeSeries: (_params, bars) => ad(bars),
});
