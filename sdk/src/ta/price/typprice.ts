import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { toColumns } from '../arguments.ts';
import { typicalPrices } from '../kernels/prices.ts';

/**
 * Typical Price: a stand-in for the price at which a bar's volume traded.
 *
 *     TYPPRICE = (high + low + close) / 3
 */
export function typPrice(bars: Pick<Bars, 'high' | 'low' | 'close'>): Float64Array {
  return typicalPrices(toColumns('typPrice', bars, 'high', 'low', 'close'));
}

export const TYPPRICE = defineIndicator({
  spec: {
    name: 'TYPPRICE',
    description: 'Typical Price',
    category: 'Price',
    valueType: 'PRICE',
    warmup: () => 0,
  },
  computeSeries: (_params, bars) => typPrice(bars),
});
