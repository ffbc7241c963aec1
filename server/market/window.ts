import { WickworkError } from '@wickwork/sdk';
import type { BarsQuery } from '@wickwork/sdk/client';
import { between, countUpTo, show, type Table, toEpoch } from '@wickwork/sdk/engine';

/** The bars from `from` to `to`, both included, and of those the latest `limit`. */
export function windowOf(table: Table, { from, to, limit }: BarsQuery): Table {
  const dates = table.column('date');
  const end = to === undefined ? table.length : countUpTo(dates, readDate('to', to));
  const first = from === undefined ? 0 : countUpTo(dates, readDate('from', from) - 0.5);
  const start = Math.min(end, Math.max(first, end - (limit ?? end)));
  return between(table, start, end);
}

function readDate(field: string, given: number | string): number {
  const date = toEpoch(typeof given === 'string' && /^-?\d+$/.test(given) ? Number(given) : given);
  if (!Number.isNaN(date)) return date;
  throw new WickworkError(
    'INVALID_REQUEST',
    `${field} must be epoch milliseconds or ISO text such as "2024-01-31", not ${show(given)}.`,
  );
}
