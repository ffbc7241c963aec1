import type { ErrorCode } from '../errors.ts';
import type { Interval } from '../intervals.ts';
import type { JsonValue } from './run-json.ts';
import type { ScreenCondition } from './screen-types.ts';

export interface AlertRequest {
  /** The conditions in words, unless given. */
  name?: string;
  symbol: string;
  interval?: Interval;
  /** It fires on each closed bar on which all of them hold. */
  where: readonly ScreenCondition[];
}

export interface AlertFailure {
  code: ErrorCode;
  message: string;
  at: number;
}

export interface Alert extends AlertRequest {
  id: number;
  name: string;
  enabled: boolean;
  /** Its latest check failed, for the reason in `lastFailure`. */
  failing: boolean;
  /** Kept after the alert recovers, since bars may have gone unchecked. */
  lastFailure: AlertFailure | null;
  lastFiredAt: number | null;
  createdAt: number;
}

export interface AlertFiring {
  /** Rises with each firing. It is also the id of its event. */
  id: number;
  alertId: number;
  /** The alert's name. */
  name: string;
  symbol: string;
  interval?: Interval;
  /** The date of the bar that closed. */
  date: number;
  firedAt: number;
  /** What the conditions read on that bar, by label. */
  values: Record<string, JsonValue>;
}

export interface FiringsQuery {
  /** Only this alert's. */
  alertId?: number;
  /** The id of the last firing of the page before. */
  before?: number;
  limit?: number;
}

/** What the event stream carries. Later releases may add types. */
export interface UserEvent {
  type: 'alert';
  id: number;
  firing: AlertFiring;
}
