import { countUpTo } from '../engine/dates.ts';
import type { Market } from '../engine/feeds.ts';

/** How many of a market's bars start before `date`. */
export function countBefore(market: Market, date: number): number {
  const dates = market.table.column('date');
  const count = countUpTo(dates, date);
  return dates[count - 1] === date ? count - 1 : count;
}

/** Every date from `from` on at which one of the markets has a bar. */
export function timelineOf(markets: readonly Market[], from = Number.NEGATIVE_INFINITY): Float64Array {
  return markets.map((market) => market.table.column('date').subarray(countBefore(market, from))).reduce(union);
}

function union(a: Float64Array, b: Float64Array): Float64Array {
  const merged = new Float64Array(a.length + b.length);
  let count = 0;
  for (let i = 0, j = 0; i < a.length || j < b.length; count++) {
    const date = j === b.length || a[i] < b[j] ? a[i] : b[j];
    merged[count] = date;
    if (a[i] === date) i++;
    if (b[j] === date) j++;
  }
  return merged.subarray(0, count);
}
