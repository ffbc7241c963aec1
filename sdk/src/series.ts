import type { ColumnName, Source } from './columns.ts';

/**
 * Values that end at the current bar. One that is kept in `ctx.state` moves on with the backtest.
 * No value is `NaN`, booleans are 1 and 0, and an `ENUM` is its label's index.
 */
export interface Series {
  /** The latest value. */
  readonly last: number;
  /** The label of an `ENUM`'s latest value. */
  readonly label: string | undefined;
  /** How many of its bars have closed so far. */
  readonly length: number;
  /** The value `bars` of its own bars before the latest: `ago(0)` is `last`. */
  ago(bars: number): number;
  /** Another output of the same indicator. `ctx.run` gives the first. */
  output(name: string): Series;
  /** Whether it is above `level` now, and was at or below it on the bar before. */
  crossesOver(level: number | Series): boolean;
  /** Whether it is below `level` now, and was at or above it on the bar before. */
  crossesUnder(level: number | Series): boolean;
}

/** Price bars that end at the current one: `ctx.bars().close.ago(1)`. */
export type BarSeries = { readonly [Name in ColumnName | Source]: Series };
