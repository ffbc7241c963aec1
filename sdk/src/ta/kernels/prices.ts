import { newColumn } from '../../column-memory.ts';
import type { RangeColumns } from './true-range.ts';

/** (high + low + close) / 3 */
export function typicalPrices({ high, low, close }: RangeColumns): Float64Array {
  const prices = newColumn(close.length);
  for (let i = 0; i < prices.length; i++) prices[i] = (high[i] + low[i] + close[i]) / 3;
  return prices;
}

/** Halfway between two columns. */
export function midway(a: Float64Array, b: Float64Array): Float64Array {
  const middles = newColumn(a.length);
  for (let i = 0; i < middles.length; i++) middles[i] = (a[i] + b[i]) / 2;
  return middles;
}

/** Where each bar closed, from -1 at its low to 1 at its high. A bar with no range gives 0. */
export function closeLocations({ high, low, close }: RangeColumns): Float64Array {
  const locations = newColumn(close.length);
  for (let i = 0; i < locations.length; i++) {
    const range = high[i] - low[i];
    const lean = close[i] - low[i] - (high[i] - close[i]);
    locations[i] = range <= 0 && !Number.isNaN(lean) ? 0 : lean / range;
  }
  return locations;
}
