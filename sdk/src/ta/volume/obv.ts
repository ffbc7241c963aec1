import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { toColumns } from '../arguments.ts';

/**
 * On-Balance Volume: a running total of volume, added on bars that close up and taken away on bars that close down.
 *
 *     OBV = previous OBV + sign(close - previous close) * volume
 *
 * It starts from the first bar's volume. Flat prices and zero volume leave it where it is.
 */
export function obv(bars: Pick<Bars, 'close' | 'volume'>): Float64Array {
  const { close, volume } = toColumns('obv', bars, 'close', 'volume');
  return signedVolumeTotals(close, volume);
}

function signedVolumeTotals(close: Float64Array, volume: Float64Array): Float64Array {
  const totals = new Float64Array(close.length);
  let total = 0;
  // Any first close is above this, so its volume is added.
  let previous = Number.NEGATIVE_INFINITY;
  for (let i = 0; i < totals.length; i++) {
    const price = close[i];
    if (Number.isFinite(price + volume[i])) {
      total += (Number(price > previous) - Number(price < previous)) * volume[i];
      previous = price;
      totals[i] = total;
    } else totals[i] = Number.NaN;
  }
  return totals;
}

export const OBV = defineIndicator({
  spec: { name: 'OBV', description: 'On-Balance Volume', category: 'Volume', valueType: 'NUMBER', warmup: () => 0 },
  computeSeries: (_params, bars) => obv(bars),
});
