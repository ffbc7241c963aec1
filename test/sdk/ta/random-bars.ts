const HOUR = 3_600_000;

/** A seeded random walk of hourly bars. Prices are not rounded, so no two are equal by chance. */
export function randomBars(length, seed = 1) {
  let state = seed;
  const random = () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  const [date, open, high, low, close, volume] = Array.from({ length: 6 }, () => new Float64Array(length));
  for (let i = 0; i < length; i++) {
    date[i] = Date.UTC(2024, 0, 1) + i * HOUR;
    open[i] = (close[i - 1] ?? 100) * (1 + (random() - 0.5) * 0.01);
    close[i] = open[i] * (1 + (random() - 0.5) * 0.04);
    high[i] = Math.max(open[i], close[i]) * (1 + random() * 0.01);
    low[i] = Math.min(open[i], close[i]) * (1 - random() * 0.01);
    volume[i] = Math.round(1e5 + random() * 9e5);
  }
  return { date, open, high, low, close, volume };
}

export const PRICES = ['open', 'high', 'low', 'close'];
export const MEASURES = [...PRICES, 'volume'];

export function sliceColumns(bars, start, end) {
  return Object.fromEntries(Object.entries(bars).map(([name, column]) => [name, column.slice(start, end)]));
}

/** A copy of the bars in which `change(value, index)` has replaced each value of the named columns. */
export function changeBars(bars, names, change) {
  return { ...bars, ...Object.fromEntries(names.map((name) => [name, bars[name].map(change)])) };
}
