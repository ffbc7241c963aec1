import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { toColumns } from '../arguments.ts';
import { midway } from '../kernels/prices.ts';

/**
 * Weighted Close Price: one price for a bar, in which the close counts twice.
 *
 *     WCLPRICE = (high + low + 2 * close) / 4
 */
export function wclPrice(bars: Pick<Bars, 'high' | 'low' | 'close'>): Float64Array {
  const { high, low, close } = toColumns('wclPrice', bars, 'high', 'low', 'close');
  return midway(midway(high, low), close);
}

export const WCLPRICE = defineIndicator({
  spec: {
    name: 'WCLPRICE',
    description: 'Weighted Close Price',
    category: 'Price',
    valueType: 'PRICE',
    warmup: () => 0,
  },
  computeSeries: (_params, bars) => wclPrice(bars),
});
