import { seededRandom } from '../market/synthetic.ts';
import { type Baseline, firstValueIn } from './subject.ts';

const MOST_SIGNALS = 24;
const SPREAD = 24;
const JUMPS = 4;
const SWEPT_BARS = 300;

/**
 * The bars to cut after, the most telling first, so that a slow plugin's few cuts are the best ones.
 *
 * A peek at later bars shows on the last bar of a cut. A signal that fires on one bar in fifty would
 * slip between blind cuts, so the bars where it fires are cut at directly.
 */
export function cutPoints({ data, result }: Baseline): number[] {
  const { length } = data.table;
  const columns = Object.values(result.outputs);
  const random = seededRandom(length);
  const firsts = columns.map(firstValueIn);
  const signals = interleave(columns.map((column) => thinned(eventsOf(column), MOST_SIGNALS))).slice(
    0,
    2 * MOST_SIGNALS,
  );
  const spread = Array.from({ length: SPREAD }, (_, i) =>
    Math.floor((((i * 7) % SPREAD) + random()) * (length / SPREAD)),
  );
  const ends = [length - 2, ...firsts, 0, 1, length - 3];
  return [...new Set(interleave([signals, spread, ends, aroundJumps(data.table.column('close'))]))].filter(
    (bar) => bar >= 0 && bar < length - 1,
  );
}

/** Bar after bar from the first value on. Only this finds a peek that holds a signal back, since the full run shows no trace of it. */
export function everyBar({ data, result }: Baseline): number[] {
  const firsts = Object.values(result.outputs).map(firstValueIn);
  const start = Math.max(0, Math.min(...firsts));
  return Array.from({ length: SWEPT_BARS }, (_, i) => start + i).filter((bar) => bar < data.table.length - 1);
}

/** The bars of the largest rises and falls, and those just before them: where a filter of outliers acts. */
function aroundJumps(closes: Float64Array): number[] {
  const bars = Array.from({ length: closes.length - 1 }, (_, i) => i + 1).sort(
    (a, b) => closes[a] / closes[a - 1] - closes[b] / closes[b - 1],
  );
  return [...bars.slice(0, JUMPS / 2), ...bars.slice(-JUMPS / 2)].flatMap((bar) => [bar - 1, bar]);
}

/** The bars at which an output does something rare: departs from its usual value, or steps after standing still. */
function eventsOf(column: Float64Array): number[] {
  const counts = new Map<number, number>();
  for (const value of column) counts.set(value, (counts.get(value) ?? 0) + 1);
  const [usual, times] = [...counts].reduce((best, next) => (next[1] > best[1] ? next : best), [Number.NaN, 0]);
  const isSparse = times > column.length / 2;

  const events: number[] = [];
  for (let i = 1; i < column.length; i++) {
    const changed = !Object.is(column[i], column[i - 1]);
    if (changed && (isSparse ? !Object.is(column[i], usual) : Object.is(column[i - 1], column[i - 2]))) events.push(i);
  }
  return events;
}

/** At most `most` of them: the first few, so that the first bar that changed is found, and the rest evenly spread. */
function thinned(events: number[], most: number): number[] {
  if (events.length <= most) return events;
  const spread = Array.from(
    { length: most - 4 },
    (_, i) => events[4 + Math.floor((i * (events.length - 4)) / (most - 4))],
  );
  return [...events.slice(0, 4), ...spread];
}

function interleave(lists: number[][]): number[] {
  const longest = Math.max(0, ...lists.map((list) => list.length));
  return Array.from({ length: longest }, (_, i) => lists.flatMap((list) => list[i] ?? [])).flat();
}
