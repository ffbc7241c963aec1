import { DAY, INTERVAL_MS, type Interval } from './intervals.ts';

/** A stretch of time in epoch milliseconds, with its start and without its end. */
export interface Span {
  start: number;
  end: number;
}

const WEEK = 7 * DAY;
/** 1970-01-05, the first Monday of the epoch. */
const FIRST_MONDAY = 4 * DAY;

// Offsets are constant before the first of these dates and repeat after the second, which bounds the weeks to look up.
const FIRST_ZONE = Date.UTC(1800, 0);
const LAST_RULE_CHANGE = Date.UTC(2100, 0);
/** After 400 years the calendar repeats, weekdays included. */
const GREGORIAN_CYCLE = 146_097 * DAY;

/** A week's offsets from UTC, before and after the time at which they change. */
interface Week {
  before: number;
  change: number;
  after: number;
}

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
  // Asking Intl takes microseconds, so each week's answer is kept.
  readonly #weeks = new Map<number, Week>();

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
    const known =
      time < LAST_RULE_CHANGE
        ? Math.max(time, FIRST_ZONE)
        : LAST_RULE_CHANGE + ((time - LAST_RULE_CHANGE) % GREGORIAN_CYCLE);
    const number = Math.floor(known / WEEK);
    let week = this.#weeks.get(number);
    if (!week) {
      week = weekFrom(this.#format, number * WEEK);
      this.#weeks.set(number, week);
    }
    return known < week.change ? week.before : week.after;
  }
}

/** No zone changes its clocks twice in a week. */
function weekFrom(format: Intl.DateTimeFormat, start: number): Week {
  let change = start + WEEK;
  const before = offsetOf(format, start);
  const after = offsetOf(format, change);
  // Clocks change on a whole second.
  for (let low = start; before !== after && change - low > 1000; ) {
    const middle = floorTo((low + change) / 2, 1000);
    if (offsetOf(format, middle) === before) low = middle;
    else change = middle;
  }
  return { before, change, after };
}

function offsetOf(format: Intl.DateTimeFormat, time: number): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /GMT([+-])(\d+):(\d+)(?::(\d+))?/.exec(format.format(time)) ?? [];
  const size = ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
  return sign === '-' ? -size : size;
}
