import { DAY, INTERVAL_MS, type Interval } from './intervals.ts';

/** A stretch of time in epoch milliseconds, with its start and without its end. */
export interface Span {
  start: number;
  end: number;
}

const WEEK = 7 * DAY;
/** 1970-01-05, the first Monday of the epoch. */
const FIRST_MONDAY = 4 * DAY;

const floorTo = (time: number, size: number) => Math.floor(time / size) * size;

/**
 * The calendar of an IANA time zone, such as `America/New_York`.
 *
 * A "local time" here is the zone's wall clock written as if it were UTC, so that
 * `new Date(local).getUTCHours()` is the hour on the wall.
 */
export class TimeZone {
  readonly name: string;
  readonly #format: Intl.DateTimeFormat | undefined;
  // Asking Intl takes microseconds and bars come in order, so the last answer is kept with the span it holds for.
  #known = { start: 0, end: 0, offset: 0 };

  /** Throws a `RangeError` for a name that is not a time zone. */
  constructor(name = 'UTC') {
    this.name = name;
    this.#format =
      name === 'UTC' ? undefined : new Intl.DateTimeFormat('en-US', { timeZone: name, timeZoneName: 'longOffset' });
  }

  toLocal(time: number): number {
    return time + this.#offsetAt(time);
  }

  /** A repeated wall-clock time gives its first occurrence; a skipped one is read with the offset before the change. */
  toUtc(local: number): number {
    const early = local - this.#offsetAt(local - DAY);
    if (this.toLocal(early) === local) return early;
    const late = local - this.#offsetAt(local + DAY);
    return this.toLocal(late) === local ? late : early;
  }

  /** The minute, hour, day, week (from Monday) or month that holds `time`. */
  spanOf(time: number, interval: Interval): Span {
    const local = this.toLocal(time);
    const size = INTERVAL_MS[interval];
    if (size <= INTERVAL_MS['1h']) {
      // Counted in elapsed time, so the hour that repeats when clocks go back makes two bars.
      const start = time - (local - floorTo(local, size));
      return { start, end: start + size };
    }
    if (interval === '1M') {
      const day = new Date(floorTo(local, DAY));
      const start = day.setUTCDate(1);
      return { start: this.toUtc(start), end: this.toUtc(day.setUTCMonth(day.getUTCMonth() + 1)) };
    }
    const origin = interval === '1w' ? FIRST_MONDAY : 0;
    const start = origin + floorTo(local - origin, size);
    return { start: this.toUtc(start), end: this.toUtc(start + size) };
  }

  #offsetAt(time: number): number {
    if (!this.#format) return 0;
    if (!(time >= this.#known.start && time < this.#known.end)) this.#known = steadySpan(this.#format, time);
    return this.#known.offset;
  }
}

/** The part of the week around `time` that has one offset. No zone changes its clocks twice in a week. */
function steadySpan(format: Intl.DateTimeFormat, time: number): Span & { offset: number } {
  const start = floorTo(time, WEEK);
  const end = start + WEEK;
  const before = offsetOf(format, start);
  const after = offsetOf(format, end);
  if (before === after) return { start, end, offset: before };

  let low = start;
  let change = end;
  while (change - low > 1) {
    const middle = Math.floor((low + change) / 2);
    if (offsetOf(format, middle) === before) low = middle;
    else change = middle;
  }
  return time < change ? { start, end: change, offset: before } : { start: change, end, offset: after };
}

function offsetOf(format: Intl.DateTimeFormat, time: number): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /GMT([+-])(\d+):(\d+)(?::(\d+))?/.exec(format.format(time)) ?? [];
  const size = ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
  return sign === '-' ? -size : size;
}
