import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { toColumns } from '../arguments.ts';
import { midway } from '../kernels/prices.ts';

/**
 * Median Price: the middle of each bar's range.
 *
 *     MEDPRICE = (high + low) / 2
 */
export function medPrice(bars: Pick<Bars, 'high' | 'low'>): Float64Array {
  const { high, low } = toColumns('medPrice', bars, 'high', 'low');
  return midway(high, low);
}

export const MEDPRICE = defineIndicator({
  spec: {
    name: 'MEDPRICE',
    description: 'Median Price',
    category: 'Price',
    valueType: 'PRICE',
    warmup: () => 0,
  },
  computeSeries: (_params, bars) => medPrice(bars),
});
