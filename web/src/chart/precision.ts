import { decimalsFor } from '../format.ts';

const RECENT = 200;

/** Prices that were once stored as 32-bit floats are off by up to this share, as 190.039993 is. */
const NOISE = 1.2e-7;

function recentSizes(values: Float64Array): number[] {
  const sizes: number[] = [];
  for (let i = values.length - 1; i >= 0 && sizes.length < RECENT; i--) {
    if (Number.isFinite(values[i]) && values[i] !== 0) sizes.push(Math.abs(values[i]));
  }
  return sizes;
}

/** The decimals that prices are quoted in: 2 for 190.04, 5 for 1.08345, 8 for 0.00001234. */
export function priceDecimals(prices: Float64Array): number {
  const sizes = recentSizes(prices);
  const least = Math.min(...sizes);
  // Six digits at most: prices that were computed, such as adjusted ones, have no last digit.
  const most = decimalsFor(least / 100);
  for (let decimals = 2; decimals <= most; decimals++) {
    if (sizes.every((size) => Math.abs(Number(size.toFixed(decimals)) - size) <= size * NOISE)) return decimals;
  }
  return decimalsFor(least / 10);
}

/** The decimals that show three or four digits of the larger recent values, and none if they are whole or large. */
export function valueDecimals(columns: readonly Float64Array[]): number {
  const sizes = columns.flatMap(recentSizes);
  const largest = Math.max(...sizes);
  return largest >= 10_000 || sizes.every(Number.isInteger) ? 0 : decimalsFor(largest * 3);
}
