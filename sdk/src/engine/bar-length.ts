import { INTERVAL_MS, INTERVALS } from '../intervals.ts';

const MOST_GAPS = 1000;
/** A length such as three days is believed once it is seen this often. Until then the bars are taken to be days with holes. */
const CONVINCING = 20;

/** How long one bar lasts, judged by the commonest gap between the latest dates; 0 for fewer than two. */
export function barLength(dates: Float64Array): number {
  const counts = new Map<number, number>();
  const latest = dates.subarray(-MOST_GAPS - 1);
  for (let i = 1; i < latest.length; i++) {
    const gap = latest[i] - latest[i - 1];
    counts.set(gap, (counts.get(gap) ?? 0) + 1);
  }
  const [[usual, count] = [0, 0]] = [...counts].sort(
    ([gapA, countA], [gapB, countB]) => countB - countA || gapA - gapB,
  );

  // The day, week or month in which clocks go forward is an hour short.
  const slack = (size: number) => (size >= INTERVAL_MS['1d'] ? INTERVAL_MS['1h'] : 0);
  const standard = INTERVALS.map((interval) => INTERVAL_MS[interval]).findLast((size) => size - slack(size) <= usual);
  const isMonthly = standard === INTERVAL_MS['1M'] && usual < 32 * INTERVAL_MS['1d'];
  const isOwnKind = (usual < INTERVAL_MS['1d'] || count >= CONVINCING) && count > latest.length / 2 && !isMonthly;
  return standard === undefined || isOwnKind ? usual : standard;
}
