import type { Bars } from '../../bars.ts';
import { toColumns, toTimeZone } from '../arguments.ts';

type Dated = Pick<Bars, 'date'>;

/** The year in which each bar starts. Pass `ctx.timeZone` for the exchange's calendar. */
export function year(bars: Dated, timeZone = 'UTC'): Float64Array {
  return calendarField('year', bars, timeZone, (wall) => wall.getUTCFullYear());
}

/** The quarter in which each bar starts, from 1 to 4. */
export function quarter(bars: Dated, timeZone = 'UTC'): Float64Array {
  return calendarField('quarter', bars, timeZone, (wall) => Math.floor(wall.getUTCMonth() / 3) + 1);
}

/** The month in which each bar starts, from 1 (January) to 12. */
export function month(bars: Dated, timeZone = 'UTC'): Float64Array {
  return calendarField('month', bars, timeZone, (wall) => wall.getUTCMonth() + 1);
}

/** The day of the month on which each bar starts, from 1 to 31. */
export function dayOfMonth(bars: Dated, timeZone = 'UTC'): Float64Array {
  return calendarField('dayOfMonth', bars, timeZone, (wall) => wall.getUTCDate());
}

/** The day of the week on which each bar starts, from 1 (Monday) to 7 (Sunday). */
export function dayOfWeek(bars: Dated, timeZone = 'UTC'): Float64Array {
  return calendarField('dayOfWeek', bars, timeZone, (wall) => ((wall.getUTCDay() + 6) % 7) + 1);
}

/** The hour in which each bar starts, from 0 to 23. */
export function hour(bars: Dated, timeZone = 'UTC'): Float64Array {
  return calendarField('hour', bars, timeZone, (wall) => wall.getUTCHours());
}

/** The minute in which each bar starts, from 0 to 59. */
export function minute(bars: Dated, timeZone = 'UTC'): Float64Array {
  return calendarField('minute', bars, timeZone, (wall) => wall.getUTCMinutes());
}

function calendarField(caller: string, bars: Dated, timeZone: string, read: (wall: Date) => number): Float64Array {
  const zone = toTimeZone(caller, timeZone);
  const wall = new Date(0);
  return toColumns(caller, bars, 'date').date.map((time) => {
    if (!Number.isFinite(time)) return Number.NaN;
    wall.setTime(zone.toLocal(time));
    return read(wall);
  });
}
