import { type Columns, type Interval, type PluginInfo, WickworkError } from '@wickwork/sdk';
import {
  barLength,
  between,
  countUpTo,
  type Dataset,
  declaredData,
  defaultParams,
  INTERVAL_MS,
  type Table,
  tableOf,
} from '@wickwork/sdk/engine';
import { sliceOf } from '../market/chunks.ts';
import { SAMPLES } from '../market/samples.ts';
import { evenDates, syntheticBars, syntheticSeries } from '../market/synthetic.ts';

const INTRADAY_BARS = 600;
const MOST_FEEDS = 64;
/** Enough for a spread or a ratio. Beyond that, names share a stand-in. */
const STAND_INS = 3;

/** The bars that plugins are checked on. A save never depends on anyone's own data: other symbols get invented stand-ins. */
export class SampleData {
  readonly #symbols: string[];
  readonly #series: string[];

  /** `specs` are those of the plugin and of all that it uses. */
  constructor(specs: readonly PluginInfo[]) {
    const declared = specs.map((spec) => declaredData(spec, defaultParams(spec.params)));
    this.#symbols = [...new Set(declared.flatMap(({ symbols }) => symbols))];
    this.#series = [...new Set(declared.flatMap(({ series }) => series))];
    if (this.#symbols.length + this.#series.length > MOST_FEEDS) {
      throw new WickworkError(
        'INVALID_SPEC',
        `With all that it uses, it reads more than ${MOST_FEEDS} other symbols and series.`,
      );
    }
  }

  /** Real daily bars. */
  daily(): Dataset {
    return this.#sample('AAPL', Number.POSITIVE_INFINITY);
  }

  intraday(interval: '15m' | '1m'): Dataset {
    return this.#sample(`SYNTH_${interval.toUpperCase()}`, INTRADAY_BARS);
  }

  synthetic(length: number, step: number): Dataset {
    return this.of(syntheticBars(evenDates(length, step), 7), step);
  }

  of(columns: Columns, step: number, symbol?: string): Dataset {
    const { date } = columns;
    const standIns = (names: string[], make: typeof syntheticSeries) =>
      names.slice(0, STAND_INS).map((_, i) => tableOf(make(date, 100 + i)));
    const [markets, series] = [standIns(this.#symbols, syntheticBars), standIns(this.#series, syntheticSeries)];
    return {
      table: tableOf(columns),
      symbol,
      timeZone: 'UTC',
      step,
      symbols: new Map(
        this.#symbols.map((name, i) => [name, { table: markets[i % STAND_INS], symbol: name, timeZone: 'UTC', step }]),
      ),
      series: new Map(this.#series.map((name, i) => [name, series[i % STAND_INS]])),
    };
  }

  #sample(name: string, most: number): Dataset {
    const columns = sliceOf(sampleColumns(name), 0, most);
    return this.of(columns, barLength(columns.date), name);
  }
}

const loaded = new Map<string, Columns>();

function sampleColumns(name: string): Columns {
  const columns = loaded.get(name) ?? SAMPLES.find((sample) => sample.name === name)?.load();
  if (!columns) throw new Error(`There is no sample named ${name}.`);
  loaded.set(name, columns);
  return columns;
}

/** Whether bars of `step` are short enough for a plugin whose `barInterval` param asks for `interval`. */
export function suits(step: number, interval: Interval | undefined): boolean {
  return interval === undefined || step <= INTERVAL_MS[interval];
}

/** The bars from `start` up to `end`, with every other symbol and series cut at the same dates. */
export function slice(data: Dataset, start: number, end: number): Dataset {
  const dates = data.table.column('date');
  // A table that several names share is cut once, and so crosses once.
  const cuts = new Map<Table, Table>();
  const cut = (table: Table) => {
    const own = table.column('date');
    const from = start === 0 ? 0 : countUpTo(own, dates[start - 1]);
    const to = end === 0 ? 0 : countUpTo(own, dates[end - 1]);
    const part = cuts.get(table) ?? between(table, from, to);
    cuts.set(table, part);
    return part;
  };
  return {
    ...data,
    table: cut(data.table),
    symbols: new Map(
      [...(data.symbols ?? [])].map(([name, market]) => [name, { ...market, table: cut(market.table) }]),
    ),
    series: new Map([...(data.series ?? [])].map(([name, table]) => [name, cut(table)])),
  };
}
