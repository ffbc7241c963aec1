import type { ColumnName } from '../columns.ts';
import type { ErrorCode } from '../errors.ts';
import type { Interval } from '../intervals.ts';
import type { ParamsInput } from '../params.ts';
import type { JsonValue } from './run-json.ts';
import type { IndicatorCall } from './run-types.ts';

/** What to follow: one indicator (`name` and `params`), several (`indicators`), or with neither just the bars. */
export interface LiveRequest {
  symbol: string;
  interval?: Interval;
  name?: string;
  params?: ParamsInput;
  indicators?: readonly IndicatorCall[];
  /** The date of the last bar that the caller already has. The first update then carries all from that bar on. */
  from?: number;
}

/** A bar with the columns that its symbol has. `null` is a gap. */
export type LiveBar = { date: number } & { [Name in Exclude<ColumnName, 'date'>]?: number | null };

/** An indicator's outputs on one bar, by name. */
export interface LivePoint {
  date: number;
  values: Record<string, JsonValue>;
}

export interface LiveIndicator {
  name: string;
  owner: string | null;
  version: number | null;
  /** Its outputs on the last bar. Empty if it failed. */
  values: Record<string, JsonValue>;
  /** From the last bar of the update before to the last bar now, oldest first. */
  points: LivePoint[];
  /** Why it has no values this time. It is tried again when its data or its version changes. */
  error?: { code: ErrorCode; message: string };
}

/** How a symbol and its indicators stand now. Every value is what a fresh run gives. */
export interface LiveUpdate {
  symbol: string;
  interval?: Interval;
  /** The last bar. */
  bar: LiveBar;
  /** Whether the last bar is final. */
  closed: boolean;
  /** The first indicator's outputs on the last bar. */
  values: Record<string, JsonValue>;
  /** From the last bar of the update before to the last bar now, so a reader that was skipped misses no bar. */
  bars: LiveBar[];
  /** In the order in which they were asked for. */
  indicators: LiveIndicator[];
  /** More has changed than this update carries. Whoever keeps the history must fetch it again. */
  reload: boolean;
}
