import type { Bars } from '../../bars.ts';
import { newColumn } from '../../column-memory.ts';
import { defineIndicator } from '../../indicator.ts';
import { toColumns } from '../arguments.ts';
import { skippingGaps } from '../kernels/gaps.ts';

const START = 1000;

/**
 * Negative Volume Index: the price's progress on quiet bars alone, when informed money is thought to trade.
 *
 *     NVI = previous NVI * close / previous close, on a bar with less volume than the one before
 *
 * It starts from 1000. Any other bar leaves it where it is, and so does a move to or from a price of 0.
 */
export function nvi(bars: Pick<Bars, 'close' | 'volume'>): Float64Array {
  const columns = toColumns('nvi', bars, 'close', 'volume');
  return skippingGaps([columns.close, columns.volume], (close, volume) => {
    const index = newColumn(close.length).fill(START);
    for (let i = 1; i < index.length; i++) {
      const counts = volume[i] < volume[i - 1] && close[i] !== 0 && close[i - 1] !== 0;
      index[i] = counts ? index[i - 1] * (close[i] / close[i - 1]) : index[i - 1];
    }
    return index;
  });
}

export const NVI = defineIndicator({
  spec: {
    name: 'NVI',
    description: 'Negative Volume Index',
    category: 'Volume',
    valueType: 'NUMBER',
    warmup: () => 0,
  },
  computeSeries: (_params, bars) => nvi(bars),
});
