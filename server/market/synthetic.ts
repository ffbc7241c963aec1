import type { Columns } from '@wickwork/sdk';
import { DAY } from '@wickwork/sdk/engine';

/** Uniform numbers from 0 up to 1, the same for the same seed (the Park-Miller generator). */
export function seededRandom(seed: number): () => number {
  const modulus = 2 ** 31 - 1;
  let state = (Math.abs(seed) * 2_654_435 + 1_013_904_223) % modulus || 1;
  return () => {
    state = (state * 48_271) % modulus;
    return state / modulus;
  };
}

export function evenDates(count: number, step: number, start = Date.UTC(2020, 0, 6)): Float64Array {
  return new Float64Array(count).map((_, i) => start + i * step);
}

export function weekdays(count: number, firstMonday: number): Float64Array {
  return new Float64Array(count).map((_, i) => firstMonday + (Math.floor(i / 5) * 7 + (i % 5)) * DAY);
}

/** Invented bars on the given dates: a seeded random walk whose trend and volatility drift. */
export function syntheticBars(dates: Float64Array, seed: number): Required<Columns> {
  const random = seededRandom(seed);
  const bell = () => (random() + random() + random() - 1.5) * 2;
  const round = (price: number) => Math.round(price * 1e4) / 1e4;
  const [open, high, low, close, volume] = Array.from({ length: 5 }, () => new Float64Array(dates.length));
  const usualMove = 0.015 * Math.sqrt(Math.min(dates[1] - dates[0] || DAY, 7 * DAY) / DAY);
  const home = 40 + 160 * random();

  let price = home;
  let trend = 0;
  let mood = 0;
  for (let i = 0; i < dates.length; i++) {
    trend = 0.97 * trend + 0.04 * bell();
    mood = 0.95 * mood + 0.1 * bell();
    const move = usualMove * Math.exp(mood);
    open[i] = round(price * Math.exp(0.2 * move * bell()));
    // The slight pull towards where it began keeps a million bars within ordinary prices.
    price = open[i] * Math.exp(move * (trend + bell()) + 0.001 * Math.log(home / price));
    close[i] = round(price);
    high[i] = round(Math.max(open[i], close[i]) * (1 + 0.7 * move * random()));
    low[i] = round(Math.min(open[i], close[i]) * (1 - 0.7 * move * random()));
    volume[i] = Math.round(1e6 * Math.exp(mood + 0.3 * bell()));
  }
  return { date: dates, open, high, low, close, volume };
}

/** Invented outside data: a seeded series that wanders between -1 and 1. */
export function syntheticSeries(dates: Float64Array, seed: number): Columns {
  const random = seededRandom(seed);
  let level = 0;
  const close = dates.map(() => {
    level = 0.9 * level + 0.6 * (random() - 0.5);
    return Math.round(Math.tanh(level) * 1000) / 1000;
  });
  return { date: dates, close };
}
