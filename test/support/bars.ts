import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const DAY = 86_400_000;
export const START = Date.UTC(2024, 0, 1);

export const fixturePath = (path) => fileURLToPath(new URL(`../fixtures/${path}`, import.meta.url));

/** Bars with these closes, one each `step` from Monday 2024-01-01. */
export function barsOf(closes, step = DAY, start = START) {
  return closes.map((close, i) => ({
    date: start + i * step,
    open: close,
    high: close + 1,
    low: close - 1,
    close,
    volume: 100,
  }));
}

export function csvOf(bars) {
  const rows = bars.map(({ date, open, high, low, close, volume }) => [
    new Date(date).toISOString(),
    open,
    high,
    low,
    close,
    volume,
  ]);
  return ['date,open,high,low,close,volume', ...rows].join('\n');
}

/** The rows of a plain fixture: a header, an ISO date and five numbers. */
export function fixtureBars(path) {
  const [, ...lines] = readFileSync(fixturePath(path), 'utf8').trim().split('\n');
  return lines.map((line) => {
    const [date, ...numbers] = line.split(',');
    const [open, high, low, close, volume] = numbers.map(Number);
    return { date: Date.parse(date), open, high, low, close, volume };
  });
}
