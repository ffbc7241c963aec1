import type { Bar } from './columns.ts';

/** One value a bar, as a column or a plain array. `NaN` and `null` mean no value. */
export type Values = Float64Array | readonly (number | null | undefined)[];

/**
 * Price bars, oldest first.
 *
 * Read them as columns, which is the fast way (`bars.close[i]`, `bars[params.source]`),
 * or as an array of rows (`bars[i].close`, `bars.map(...)`, `for...of`).
 */
export interface Bars extends ReadonlyArray<Bar> {
  /** Each bar's start, in epoch milliseconds (UTC). */
  readonly date: Float64Array;
  readonly open: Float64Array;
  readonly high: Float64Array;
  readonly low: Float64Array;
  readonly close: Float64Array;
  readonly volume: Float64Array;
  /** (high + low) / 2 */
  readonly hl2: Float64Array;
  /** (high + low + close) / 3 */
  readonly hlc3: Float64Array;
  /** (open + high + low + close) / 4 */
  readonly ohlc4: Float64Array;
}

/**
 * Another symbol or timeframe, lined up with the indicator's own bars: each index holds the
 * latest of its bars that had closed by then, and `NaN` before the first.
 */
export interface Feed extends Bars {
  /** Its closed bars, once each. Compute on these: an average over the lined-up columns would count repeats. */
  readonly own: Bars;
  /**
   * Lines up values computed on `own` with the indicator's bars.
   *
   *     const weekly = ctx.bars({ interval: '1w' });
   *     const trend = weekly.align(ta.ema(weekly.own.close, 10));
   */
  align(values: Values): Float64Array;
}
