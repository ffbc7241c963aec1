import { DAY } from '../intervals.ts';

const ISO_DATE = /^(\d{4}-\d{2}-\d{2})(?:[T ](\d{2}:\d{2}(?::\d{2}(?:\.\d+)?)?) ?(Z|[+-]\d{2}:?\d{2})?)?$/;

/** The furthest from 1970 that a `Date` reaches, less the room that calendar arithmetic needs. */
export const FURTHEST_DATE = 8.6e15;

/** Epoch milliseconds from a number, a `Date` or ISO text (UTC unless it names a zone); else `NaN`. */
export function toEpoch(date: unknown): number {
  if (typeof date === 'number') return Math.abs(date) <= FURTHEST_DATE ? date : Number.NaN;
  if (date instanceof Date) return date.getTime();
  const parts = typeof date === 'string' ? ISO_DATE.exec(date) : null;
  if (!parts) return Number.NaN;
  const [, day, time = '00:00', zone = 'Z'] = parts;
  // Date.parse would roll 30 February over into March.
  if (new Date(day).getUTCDate() !== Number(day.slice(8))) return Number.NaN;
  return Date.parse(`${day}T${time}${zone}`);
}

/** ISO text for a message, without the time when that is midnight. */
export function showDate(date: number): string {
  const text = new Date(date).toISOString();
  return date % DAY === 0 ? text.slice(0, text.indexOf('T')) : text.replace('.000Z', 'Z');
}

/** How many of the rising `dates` are at or before `date`. */
export function countUpTo(dates: Float64Array, date: number): number {
  let low = 0;
  let high = dates.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (dates[middle] <= date) low = middle + 1;
    else high = middle;
  }
  return low;
}
