import type { Bars } from '../../bars.ts';
import { toColumns } from '../arguments.ts';

/** The height of each candle's body: the distance between its open and its close. */
export function body(bars: Pick<Bars, 'open' | 'close'>): Float64Array {
  const { open, close } = toColumns('body', bars, 'open', 'close');
  return close.map((price, i) => Math.abs(price - open[i]));
}

/** The length of each candle's upper wick, from the top of its body to its high. */
export function upperWick(bars: Pick<Bars, 'open' | 'high' | 'close'>): Float64Array {
  const { open, high, close } = toColumns('upperWick', bars, 'open', 'high', 'close');
  return high.map((price, i) => price - Math.max(open[i], close[i]));
}

/** The length of each candle's lower wick, from its low to the bottom of its body. */
export function lowerWick(bars: Pick<Bars, 'open' | 'low' | 'close'>): Float64Array {
  const { open, low, close } = toColumns('lowerWick', bars, 'open', 'low', 'close');
  return low.map((price, i) => Math.min(open[i], close[i]) - price);
}
