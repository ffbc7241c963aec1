import { DAY } from '@wickwork/sdk/engine';
import { stampOf } from './clock.ts';
import { readingsOf } from './days.ts';
import { type Cell, hasDigit, shareOf } from './table.ts';

export const NUMERIC_DATES = ['epoch-s', 'epoch-ms', 'epoch-us', 'epoch-ns', 'excel'] as const;

/** A way to give a date as a count from some origin. */
export type NumericDate = (typeof NUMERIC_DATES)[number];

/** The spreadsheet serial number of 1970-01-01. */
const EXCEL_EPOCH = 25_569;

export function timeOf(count: number, kind: NumericDate): number {
  switch (kind) {
    case 'epoch-s':
      return Math.round(count * 1000);
    case 'epoch-ms':
      return Math.round(count);
    case 'epoch-us':
      return Math.round(count / 1e3);
    case 'epoch-ns':
      return Math.round(count / 1e6);
    case 'excel':
      // A fraction of a day is seldom written finely enough for more than whole seconds.
      return Math.round((count - EXCEL_EPOCH) * 86_400) * 1000;
  }
}

/** The cell as a bare number, or `NaN`. */
export function countIn(cell: Cell): number {
  if (typeof cell === 'number') return cell;
  if (/^-?\d+$/.test(cell)) return Number(cell);
  if (/^-?\d+(?:[.,]\d+)?(?:e\+?\d+)?$/i.test(cell)) return Number(cell.replace(',', '.'));
  // A spreadsheet may group the digits of a timestamp.
  return /^\d{1,3}(?:[,.'\s]\d{3}){3,6}$/.test(cell) ? Number(cell.replace(/\D/g, '')) : Number.NaN;
}

/** Whether the cell spells out a day, as 2 Jan 2024 and 20240102 do. */
export function isWrittenDate(cell: Cell): boolean {
  const text = String(cell);
  if (!hasDigit(text)) return false;
  // Any four or eight digits could be a year or hold one, so bare numbers must be in living centuries.
  if (
    /^\d+$/.test(text) &&
    !/^(?:\d{6}|(?:\d{4})?(?:1[89]|20)\d\d|(?:1[89]|20)\d{6}(?:\d{4}|\d{6}|\d{9})?)$/.test(text)
  ) {
    return false;
  }
  const { day, clock, zone } = stampOf(text);
  // A line split at the wrong separator leaves further cells where a zone would be.
  if (/[,;|\t]/.test(zone)) return false;
  return readingsOf(day) !== undefined && !(Number.isNaN(clock) && /^\d+$/.test(text));
}

/**
 * How a column holds dates, if it does.
 * In Wickwork's own JSON (`isOwn`) a date is epoch milliseconds however small, unless it is plainly something else.
 */
export function dateKindOf(cells: Cell[], isOwn = false): NumericDate | 'written' | undefined {
  const dated = cells.filter(hasDigit);
  const counts = dated.map(countIn).filter(Number.isFinite);
  if (counts.length * 2 <= dated.length) return shareOf(dated, isWrittenDate) >= 0.5 ? 'written' : undefined;

  const sizes = counts.map(Math.abs).sort((a, b) => a - b);
  const typical = sizes[sizes.length >> 1];
  const isOwnSize = isOwn && (typical < 1e7 || (typical >= 1e8 && typical < 1e13));
  if (shareOf(dated, isWrittenDate) > 0.9 && !isOwnSize) return 'written';
  // Each unit ends near the year 2100.
  if (typical >= 1e17) return typical < 4.2e18 ? 'epoch-ns' : undefined;
  if (typical >= 1e14) return typical < 4.2e15 ? 'epoch-us' : undefined;
  if (typical >= 4.2e9) return typical < 4.2e12 || isOwn ? 'epoch-ms' : undefined;
  // Seconds are hardly ever all multiples of 60,000, which whole minutes in milliseconds are.
  const step = counts.length > 1 ? 60_000 : DAY;
  if (isOwn && (typical < 1e8 || counts.every((count) => count % step === 0))) return 'epoch-ms';
  if (typical >= 1e8) return 'epoch-s';
  if (typical >= 1e7 && shareOf(dated, isWrittenDate) >= 0.5) return 'written';
  return typical >= 10_000 && typical < 60_000 ? 'excel' : undefined;
}

/** Whether the cell could be a date of any kind. */
export function isDate(cell: Cell): boolean {
  return hasDigit(cell) && dateKindOf([cell]) !== undefined;
}
