import type { Source } from '../columns.ts';
import type { Interval } from '../intervals.ts';
import type { IndicatorSource } from '../params.ts';
import type { ValueType } from '../spec.ts';
import type { JsonValue } from './run-json.ts';
import type { ErrorBody } from './transport.ts';

export type ScreenOp = '>' | '>=' | '<' | '<=' | '==' | 'crossesOver' | 'crossesUnder';

/** What a condition reads: an indicator's output, or a column of the bars such as `{ source: 'close' }`. */
export type ScreenTerm = IndicatorSource | { source: Source };

/** Such as `{ name: 'RSI', op: '<', value: 30 }`. A `value` that is text is a label of an `ENUM`. */
export type ScreenCondition = ScreenTerm & { op: ScreenOp; value: number | boolean | string | ScreenTerm };

export interface ScreenRequest {
  /** All that the caller can read, unless given. */
  symbols?: readonly string[];
  interval?: Interval;
  /** All of them must hold on a symbol's last bar. */
  where: readonly ScreenCondition[];
}

export interface ScreenMatch {
  symbol: string;
  /** The date of its last bar. */
  date: number;
  /** By label. */
  values: Record<string, JsonValue>;
}

export interface ScreenResult {
  /** A label for each distinct term, such as `RSI(14)` or `close`, in the order of the conditions. */
  labels: string[];
  /** By label. */
  valueTypes: Record<string, ValueType>;
  /** The interval that the bars were resampled to. */
  interval?: Interval;
  /** How many symbols were tried. */
  screened: number;
  matches: ScreenMatch[];
  failures: ({ symbol: string } & ErrorBody)[];
}

export interface SavedScreen extends ScreenRequest {
  name: string;
  updatedAt: number;
}
