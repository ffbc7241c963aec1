import type { Feed, Values } from '../bars.ts';
import { newColumn } from '../column-memory.ts';
import { WickworkError } from '../errors.ts';
import { INTERVAL_MS, INTERVALS, type Interval, isInterval } from '../intervals.ts';
import { TimeZone } from '../time-zone.ts';
import { barLength } from './bar-length.ts';
import { viewOf } from './bars-view.ts';
import { symbolKey } from './names.ts';
import { resample } from './resample.ts';
import { show } from './show.ts';
import { head, lazyTable, type Table } from './table.ts';

/** One symbol's bars. */
export interface Market {
  table: Table;
  symbol?: string;
  timeZone: string;
  /** How long a bar lasts, in milliseconds. Judged from the dates unless given. */
  step?: number;
}

/** All the data of one run. The maps are keyed by `symbolKey`; outside data is a table of dates and closes. */
export interface Dataset extends Market {
  symbols?: ReadonlyMap<string, Market>;
  series?: ReadonlyMap<string, Table>;
}

/** Bars of another symbol or timeframe, with the index of the one that shows at each of the run's bars (-1: none yet). */
export interface Joined {
  market: Market;
  visible: Int32Array;
}

export const stepOf = (market: Market) => market.step ?? barLength(market.table.column('date'));

/** When each bar closes: once its length has passed, or when the next begins if that is sooner. */
export function closingTimes(market: Market): Float64Array {
  const dates = market.table.column('date');
  // One bar tells nothing of its length, but one at midnight is most likely a day's.
  const step = stepOf(market) || (dates[0] % INTERVAL_MS['1d'] === 0 ? INTERVAL_MS['1d'] : 0);
  const ends = nominalEnds(dates, step, market.timeZone);
  for (let i = 1; i < dates.length; i++) ends[i - 1] = Math.min(ends[i - 1], dates[i]);
  return ends;
}

function nominalEnds(dates: Float64Array, step: number, timeZone: string): Float64Array {
  const calendar = (['1d', '1w', '1M'] as const).findLast((interval) => step >= INTERVAL_MS[interval]);
  if (!calendar) return dates.map((date) => date + step);
  // Days and months differ in length, so a bar that starts on the calendar ends on it.
  const zone = new TimeZone(timeZone);
  const fits = calendar === '1M' ? step <= 31 * INTERVAL_MS['1d'] : step === INTERVAL_MS[calendar];
  return dates.map((date) => {
    const span = zone.spanOf(date, calendar);
    return fits && span.start === date ? span.end : date + step;
  });
}

/** Joins a symbol or timeframe to the run's bars. A bar shows from the first of the run's bars that closes no earlier. */
export function join(data: Dataset, request: { symbol?: string; interval?: Interval }): Joined {
  const source = request.symbol === undefined ? data : marketOf(data, request.symbol);
  const { market, closes } = atInterval(source, request.interval);
  const visible = latestAsOf(closes, closingTimes(data));
  return { market: { ...market, table: head(market.table, (visible.at(-1) ?? -1) + 1) }, visible };
}

export function feedOf(data: Dataset, request: { symbol?: string; interval?: Interval }): Feed {
  const { market, visible } = join(data, request);
  const own = market.table;
  const linedUp = lazyTable(visible.length, own.names, (name) =>
    name === 'date' ? data.table.column(name) : pick(own.column(name), visible),
  );
  const align = (values: Values) => {
    if (values?.length !== own.length) {
      throw new RangeError(
        `align() takes one value for each of the feed's ${own.length} own bars, but got ${values?.length ?? show(values)}.`,
      );
    }
    return pick(values, visible);
  };
  return Object.defineProperties(viewOf(linedUp, true), {
    own: { value: viewOf(own, true) },
    align: { value: align },
  }) as Feed;
}

/** The latest value of outside data as of each bar's date. */
export function seriesOf(data: Dataset, name: string): Float64Array {
  const table = data.series?.get(symbolKey(name));
  if (!table) throw new WickworkError('NOT_FOUND', `You have no outside series named ${show(name)}. Upload it first.`);
  return pick(table.column('close'), latestAsOf(table.column('date'), data.table.column('date')));
}

export function isOwnSymbol(data: Dataset, symbol: string): boolean {
  return data.symbol !== undefined && symbolKey(data.symbol) === symbolKey(symbol);
}

function marketOf(data: Dataset, symbol: string): Market {
  const market = isOwnSymbol(data, symbol) ? data : data.symbols?.get(symbolKey(symbol));
  if (!market)
    throw new WickworkError(
      'NOT_FOUND',
      `You have no bars for the symbol ${show(symbol)}. Import them first. If it is a param of an indicator that this one calls, list it in spec.symbols too.`,
    );
  return market;
}

/** The bars at a longer interval, or as they are, and when each closes. */
export function atInterval(source: Market, interval: Interval | undefined): { market: Market; closes: Float64Array } {
  if (interval === undefined) return { market: source, closes: closingTimes(source) };
  if (!isInterval(interval))
    throw new RangeError(`The interval must be one of ${INTERVALS.join(', ')}, not ${show(interval)}.`);
  const step = INTERVAL_MS[interval];
  if (interval !== '1M' && stepOf(source) > step) {
    throw new WickworkError(
      'INVALID_BARS',
      `This indicator needs ${interval} bars, which cannot be made from these longer ones.`,
    );
  }
  const { table, ends } = resample(source.table, interval, source.timeZone);
  return { market: { ...source, table, step }, closes: ends };
}

/** For each of the rising `times`, the index of the last of the rising `known` that is no later. */
function latestAsOf(known: Float64Array, times: Float64Array): Int32Array {
  const latest = new Int32Array(times.length);
  let count = 0;
  for (let i = 0; i < times.length; i++) {
    while (count < known.length && known[count] <= times[i]) count++;
    latest[i] = count - 1;
  }
  return latest;
}

export function pick(values: Values, indexes: Int32Array): Float64Array {
  const picked = newColumn(indexes.length);
  for (let i = 0; i < picked.length; i++) picked[i] = indexes[i] < 0 ? Number.NaN : (values[indexes[i]] ?? Number.NaN);
  return picked;
}
