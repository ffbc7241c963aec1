import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { toColumns } from '../arguments.ts';
import { midway } from '../kernels/prices.ts';

/**
 * Average Price: one price for a bar, in which all four count the same.
 *
 *     AVGPRICE = (open + high + low + close) / 4
 */
export function avgPrice(bars: Pick<Bars, 'open' | 'high' | 'low' | 'close'>): Float64Array {
  const { open, high, low, close } = toColumns('avgPrice', bars, 'open', 'high', 'low', 'close');
  return midway(midway(high, low), midway(open, close));
}

export const AVGPRICE = defineIndicator({
  spec: {
    name: 'AVGPRICE',
    description: 'Average Price',
    category: 'Price',
    valueType: 'PRICE',
    warmup: () => 0,
  },
  computeSeries: (_params, bars) => avgPrice(bars),
});
