// Numbers and dates are written one way for everyone, as traders' tools do: 1,234.56 and 2024-03-08.
import type { OutputInfo } from '@wickwork/sdk';

export const NO_VALUE = '–';

const MAX_DECIMALS = 16;
const fixedFormats = new Map<number, Intl.NumberFormat>();
const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumFractionDigits: 2 });

/** Two decimals, or as many as it takes to show four digits of a number of this size. */
export function decimalsFor(size: number): number {
  if (!Number.isFinite(size) || size === 0) return 2;
  return Math.min(MAX_DECIMALS, Math.max(2, 3 - Math.floor(Math.log10(Math.abs(size)))));
}

export function formatNumber(value: number | null | undefined, decimals?: number): string {
  if (typeof value !== 'number' || !Number.isFinite(value)) return NO_VALUE;
  const wouldVanish = decimals === undefined && value !== 0 && Math.abs(value) < 1e-13;
  if (wouldVanish || Math.abs(value) >= 1e15) return value.toExponential(3);
  const digits = decimals ?? decimalsFor(value);
  const format =
    fixedFormats.get(digits) ??
    new Intl.NumberFormat('en-US', {
      minimumFractionDigits: digits,
      maximumFractionDigits: digits,
      signDisplay: 'negative',
    });
  fixedFormats.set(digits, format);
  return format.format(value);
}

/** 1,250,000 as 1.25M. */
export function formatCompact(value: number): string {
  if (!Number.isFinite(value)) return NO_VALUE;
  return Math.abs(value) >= 1 && Math.abs(value) < 1e15 ? compact.format(value) : formatNumber(value || 0);
}

/** 0.25 as 25.00%. */
export function formatPercent(fraction: number | null | undefined, decimals = 2): string {
  return typeof fraction === 'number' && Number.isFinite(fraction)
    ? `${formatNumber(fraction * 100, decimals)}%`
    : NO_VALUE;
}

/** An output's value, as its type reads. */
export function formatValue(value: number, { valueType, labels }: OutputInfo, decimals?: number): string {
  if (!Number.isFinite(value)) return NO_VALUE;
  if (valueType === 'BOOLEAN') return String(value !== 0);
  if (valueType === 'ENUM') return labels?.[value] ?? NO_VALUE;
  if (valueType === 'PERCENT') return formatPercent(value, Math.max(2, (decimals ?? decimalsFor(value)) - 2));
  return formatNumber(value, decimals);
}

/** A bar's date, in UTC: with the time unless that is midnight. */
export function formatBarDate(date: number): string {
  const [day, time] = new Date(date).toISOString().split('T');
  if (time.startsWith('00:00:00')) return day;
  return `${day} ${time.slice(0, date % 60_000 === 0 ? 5 : 8)}`;
}

/** When something happened, on the reader's clock. */
export function formatMoment(at: number): string {
  const local = new Date(at - new Date(at).getTimezoneOffset() * 60_000);
  return local.toISOString().slice(0, 16).replace('T', ' ');
}

/** `1 bar`, `1,260 bars`. */
export function formatCount(count: number, noun: string): string {
  return `${formatNumber(count, 0)} ${noun}${count === 1 ? '' : 's'}`;
}
