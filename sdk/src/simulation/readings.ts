import { type ColumnName, SOURCES } from '../columns.ts';
import { viewOf } from '../engine/bars-view.ts';
import { countUpTo } from '../engine/dates.ts';
import { defaultParams } from '../engine/describe.ts';
import { declaredData, evaluate, findInScope, outputName, type Runnable, type Scope } from '../engine/evaluate.ts';
import { atInterval, type Dataset, type Market, seriesOf, stepOf } from '../engine/feeds.ts';
import { symbolKey } from '../engine/names.ts';
import { intervalOf, type ResolvedParams, resolveParams } from '../engine/resolve-params.ts';
import { show } from '../engine/show.ts';
import { lastDateOf, type Table } from '../engine/table.ts';
import { WickworkError } from '../errors.ts';
import type { Outputs } from '../indicator.ts';
import { INTERVAL_MS, type Interval, isInterval } from '../intervals.ts';
import type { BarSeries, Series } from '../series.ts';
import type { Instrument, NamedMarket } from './instrument.ts';
import { readFields } from './read-order.ts';
import { type Progress, SeriesView } from './series-view.ts';

const MOST_SERIES_A_SYMBOL = 256;

/** All the data of a backtest. The maps are keyed by `symbolKey`. */
export interface BacktestData {
  /** The symbols that are traded. Their bars are of one length. */
  markets: readonly NamedMarket[];
  /** The symbols that are only read. */
  symbols: ReadonlyMap<string, Market>;
  series: ReadonlyMap<string, Table>;
}

/** Where the backtest stands. */
export interface Moment {
  /** The symbol that the handler was called for. */
  instrument: Instrument;
  /** When the current bars closed. */
  time: number;
}

/** Runs an indicator so that nothing but its outputs can pass to the strategy. `now` is the date of its last bar. */
export type Seclude = (name: string, now: number, compute: () => Outputs) => Outputs;

/** One symbol at one interval, with the indicators that have been computed on it. */
interface Chart {
  data: Dataset;
  progress: Progress;
  computed: Map<Runnable, Map<string, Series>>;
  bars?: BarSeries;
}

/** Makes the series that a strategy reads: each is computed once, over all the bars, and shown up to the current one. */
export class Readings {
  /** An indicator's error may tell of later bars, so it ends the backtest even if the strategy catches it. */
  hasFailed = false;
  failure: unknown;
  readonly #moment: Moment;
  readonly #instruments: ReadonlyMap<string, Instrument>;
  readonly #data: Required<Pick<Dataset, 'symbols' | 'series'>>;
  readonly #scope: Scope;
  readonly #seclude: Seclude;
  readonly #charts = new Map<string, Chart>();
  #count = 0;

  constructor(
    data: BacktestData,
    instruments: ReadonlyMap<string, Instrument>,
    moment: Moment,
    scope: Scope,
    seclude: Seclude,
  ) {
    const traded = data.markets.map((market) => [symbolKey(market.symbol), market] as const);
    this.#data = { symbols: new Map([...data.symbols, ...traded]), series: data.series };
    this.#instruments = instruments;
    this.#moment = moment;
    this.#scope = scope;
    this.#seclude = seclude;
  }

  run(name: string, given: unknown, choice: unknown): Series {
    const indicator = findInScope(name, this.#scope);
    // As text, the params hold nothing of the strategy's that could run while the indicator does.
    const key = JSON.stringify(resolveParams(indicator.spec, given));
    const params: ResolvedParams = JSON.parse(key);
    const chart = this.#chart('ctx.run()', choice, intervalOf(indicator.spec, params));
    const computed = chart.computed.get(indicator) ?? new Map<string, Series>();
    chart.computed.set(indicator, computed);
    const series = computed.get(key) ?? this.#compute(indicator, params, chart);
    computed.set(key, series);
    return series;
  }

  bars(choice: unknown): BarSeries {
    const chart = this.#chart('ctx.bars()', choice);
    chart.bars ??= barSeries(chart);
    return chart.bars;
  }

  series(name: string): Series {
    if (typeof name !== 'string' || !this.#data.series.has(symbolKey(name))) throw notLoaded(name, 'series');
    const { data, progress } = this.#chart('ctx.series()', undefined);
    return plainSeries(seriesOf(data, name), progress);
  }

  #compute(indicator: Runnable, params: ResolvedParams, { data, progress }: Chart): Series {
    const { spec } = indicator;
    // What a custom indicator reads by default has been fetched for it. Any other symbol is the strategy's to declare.
    const fetched = indicator.builtIn ? [] : declaredData(spec, defaultParams(spec.params)).symbols;
    for (const symbol of declaredData(spec, params).symbols) if (!fetched.includes(symbol)) this.#market(symbol);
    const most = MOST_SERIES_A_SYMBOL * this.#instruments.size;
    if (this.#count === most)
      throw new RangeError(`A backtest can compute ${most} different series. Do not change params from bar to bar.`);
    this.#count++;
    if (this.hasFailed) throw this.failure;

    let outputs: Outputs;
    try {
      const now = lastDateOf(data.table) || 0;
      outputs = this.#seclude(spec.name, now, () => evaluate(indicator, params, data, this.#scope).outputs);
    } catch (thrown) {
      this.hasFailed = true;
      this.failure = thrown;
      throw thrown;
    }
    const views = new Map<string, Series>();
    const named = (name?: string) => views.get(name ?? '') ?? (views.get(outputName(spec, name)) as Series);
    for (const [name, { labels }] of Object.entries(spec.outputs))
      views.set(name, new SeriesView(outputs[name], progress, named, labels));
    return named();
  }

  /** `preferred` is the interval in the indicator's params, which cannot make the bars any shorter. */
  #chart(call: string, choice: unknown = {}, preferred?: Interval): Chart {
    const { symbol = this.#moment.instrument.symbol, interval } = readFields(call, choice, ['symbol', 'interval']);
    const source = this.#market(symbol);
    const step = stepOf(source);
    const wanted = interval ?? (preferred && INTERVAL_MS[preferred] > step ? preferred : undefined);
    const longer = isInterval(wanted) && INTERVAL_MS[wanted] === step ? undefined : (wanted as Interval | undefined);
    const key = `${symbolKey(symbol as string)} ${show(longer)}`;
    const known = this.#charts.get(key);
    if (known) return known;

    const traded = longer === undefined ? this.#instruments.get(symbolKey(symbol as string)) : undefined;
    const { market, closes } = traded ? { market: source, closes: undefined } : atInterval(source, longer);
    const progress = closes ? progressByTime(closes, this.#moment) : progressOf(traded as Instrument, this.#moment);
    const chart = { data: { ...market, ...this.#data }, progress, computed: new Map() };
    this.#charts.set(key, chart);
    return chart;
  }

  #market(symbol: unknown): Market {
    const market = typeof symbol === 'string' ? this.#data.symbols.get(symbolKey(symbol)) : undefined;
    if (!market) throw notLoaded(symbol, 'symbols');
    return market;
  }
}

function notLoaded(name: unknown, field: 'symbols' | 'series'): WickworkError {
  return new WickworkError(
    'NOT_FOUND',
    `This backtest has no data named ${show(name)}. List it in spec.${field} or take it as a param, and import it if you have not.`,
  );
}

function progressOf(instrument: Instrument, moment: Moment): Progress {
  return {
    now: () => instrument.index + 1,
    before: () =>
      moment.instrument === instrument ? instrument.index : instrument.closedBy(moment.instrument.closingTime(1)),
  };
}

function progressByTime(closes: Float64Array, moment: Moment): Progress {
  let count = 0;
  return {
    now() {
      while (count < closes.length && closes[count] <= moment.time) count++;
      return count;
    },
    before: () => countUpTo(closes, moment.instrument.closingTime(1)),
  };
}

function plainSeries(values: Float64Array, progress: Progress): Series {
  return new SeriesView(values, progress, () => {
    throw new RangeError('Only a series from ctx.run() has outputs.');
  });
}

function barSeries({ data, progress }: Chart): BarSeries {
  const columns = viewOf(data.table, false);
  const bars = {};
  for (const name of ['date', ...SOURCES] as ColumnName[]) {
    let series: Series | undefined;
    const get = () => {
      series ??= plainSeries(columns[name], progress);
      return series;
    };
    Object.defineProperty(bars, name, { get, enumerable: data.table.names.includes(name) });
  }
  return Object.freeze(bars) as BarSeries;
}
