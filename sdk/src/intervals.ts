/** The lengths that bars can be resampled to: minutes, hours, a day, a week, a month. */
export const INTERVALS = ['1m', '5m', '15m', '30m', '1h', '4h', '1d', '1w', '1M'] as const;

export type Interval = (typeof INTERVALS)[number];

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** Each interval's usual length. Clock changes and months make single bars longer or shorter. */
export const INTERVAL_MS: Readonly<Record<Interval, number>> = {
  '1m': MINUTE,
  '5m': 5 * MINUTE,
  '15m': 15 * MINUTE,
  '30m': 30 * MINUTE,
  '1h': HOUR,
  '4h': 4 * HOUR,
  '1d': DAY,
  '1w': 7 * DAY,
  '1M': 28 * DAY,
};

export function isInterval(value: unknown): value is Interval {
  return INTERVALS.some((interval) => interval === value);
}
