import type { Bars } from '../../bars.ts';
import { newColumn } from '../../column-memory.ts';
import { defineIndicator } from '../../indicator.ts';
import { toColumns } from '../arguments.ts';
import { skippingGaps } from '../kernels/gaps.ts';
import { inStretches } from '../kernels/stretches.ts';

/**
 * On-Balance Volume: a running total of volume, added on bars that close up and taken away on bars that close down.
 *
 *     OBV = previous OBV + sign(close - previous close) * volume
 *
 * It starts from the first bar's volume. Flat prices and zero volume leave it where it is.
 */
export function obv(bars: Pick<Bars, 'close' | 'volume'>): Float64Array {
  const { close, volume } = toColumns('obv', bars, 'close', 'volume');
  return skippingGaps([close, volume], signedVolumeTotals);
}

function signedVolumeTotals(close: Float64Array, volume: Float64Array): Float64Array {
  const totals = newColumn(close.length).fill(volume[0], 0, 1);
  inStretches(1, close.length, [volume[0]], (state, from, to) => {
    let balance = state[0];
    for (let i = from; i < to; i++) {
      balance += (Number(close[i] > close[i - 1]) - Number(close[i] < close[i - 1])) * volume[i];
      totals[i] = balance;
    }
    state[0] = balance;
  });
  return totals;
}

export const OBV = defineIndicator({
  spec: { name: 'OBV', description: 'On-Balance Volume', category: 'Volume', valueType: 'NUMBER', warmup: () => 0 },
  computeSeries: (_params, bars) => obv(bars),
});
