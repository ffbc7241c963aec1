import type { BarsInput } from '../columns.ts';
import type { WickworkError } from '../errors.ts';
import type { Outputs } from '../indicator.ts';
import type { Interval } from '../intervals.ts';
import type { ParamsInput } from '../params.ts';
import type { IndicatorInfo } from '../spec.ts';

/** A stored symbol's bars, resampled if `interval` is given. */
export interface SymbolInput {
  symbol: string;
  interval?: Interval;
}

/** What to run an indicator on. */
export type RunInput = BarsInput | SymbolInput;

export interface IndicatorCall {
  /** `NAME`, `owner/NAME` or `owner/NAME@3`. */
  name: string;
  params?: ParamsInput;
}

export interface RunResult {
  name: string;
  /** `null` for a built-in, and for a source that has not been saved. */
  owner: string | null;
  version: number | null;
  spec: IndicatorInfo;
  /** All the params, defaults included. */
  params: ParamsInput;
  /** The interval that a stored symbol was resampled to. */
  interval?: Interval;
  dates: Float64Array;
  outputs: Outputs;
  /** How many bars to the right each output is to be drawn, where that is not 0. */
  offsets: Record<string, number>;
  logs: string[];
  /** The indicator's own running time. */
  elapsedMs: number;
  /** The running time that it is allowed. */
  timeoutMs: number;
}

/** One series of a batch. A failure of one does not fail the rest. */
export type BatchResult = (RunResult & { error?: undefined }) | { error: WickworkError };
