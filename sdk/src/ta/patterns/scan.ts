import type { Bars } from '../../bars.ts';
import { newColumn } from '../../column-memory.ts';
import { toColumns } from '../arguments.ts';
import { Candle } from './candle.ts';

export type Candles = Pick<Bars, 'open' | 'high' | 'low' | 'close'>;

/** How much of the past a pattern reads. */
export interface Extent {
  /** How many candles its rule is given. */
  candles: 1 | 2 | 3 | 4 | 5;
  /** How many bars come before its first value, as in TA-Lib: its own candles, and those they are measured against. */
  warmup: number;
}

/** Gives the signal for some candles, oldest first: positive is bullish, negative bearish, and 0 is no pattern. */
export type Rule = (first: Candle, second: Candle, third: Candle, fourth: Candle, fifth: Candle) => number;

/** Applies a rule to the candles that end at each bar. There is no value while a gap is among the bars that it reads. */
export function scan(caller: string, bars: Candles, { candles, warmup }: Extent, rule: Rule): Float64Array {
  const { open, high, low, close } = toColumns(caller, bars, 'open', 'high', 'low', 'close');
  const signals = newColumn(close.length);
  let last = ringOf(warmup + 1);
  let first = last;
  for (let i = 1; i < candles; i++) first = first.previous;

  let unbroken = 0;
  for (let i = 0; i < signals.length; i++) {
    first = first.next;
    last = last.next;
    last.open = open[i];
    last.high = high[i];
    last.low = low[i];
    last.close = close[i];
    unbroken = Number.isFinite(last.open + last.high + last.low + last.close) ? unbroken + 1 : 0;
    const third = first.next.next;
    signals[i] = unbroken > warmup ? rule(first, first.next, third, third.next, third.next.next) : Number.NaN;
  }
  return signals;
}

function ringOf(size: number): Candle {
  const ring = Array.from({ length: size }, () => new Candle());
  for (const [i, candle] of ring.entries()) {
    candle.next = ring[(i + 1) % size];
    candle.next.previous = candle;
  }
  return ring[0];
}
