import { type Columns, type Interval, WickworkError } from '@wickwork/sdk';
import type { SymbolInfo } from '@wickwork/sdk/client';
import {
  barLength,
  didYouMean,
  INTERVAL_MS,
  INTERVALS,
  isInterval,
  type Market,
  resample,
  show,
  symbolKey,
  tableOf,
} from '@wickwork/sdk/engine';
import { type Caller, requireAdmin } from '../accounts/caller.ts';
import type { Database } from '../db/database.ts';
import { SAMPLES, type Sample } from './samples.ts';
import { columnNamesOf, type SymbolKind, type SymbolRow, type SymbolStore } from './symbol-store.ts';

/** A stored symbol's bars. They are shared with a cache, and must not be written to. */
export interface StoredMarket extends Market {
  symbol: string;
  step: number;
  /** The last stored bar came live and is still forming. */
  lastIsOpen: boolean;
  /** When the last stored bar ends, whatever the bars were resampled to. */
  storedUntil: number;
}

export const NOUN: Record<SymbolKind, string> = { bars: 'symbol', series: 'series' };

/** Reading symbols, or outside series, with a caller's rights. A name means their own, else the shared one, else the sample. */
export class Symbols {
  readonly kind: SymbolKind;
  readonly #db: Database;
  readonly #store: SymbolStore;
  readonly #samples = new Map<Sample, { columns: Columns; step: number }>();

  constructor(kind: SymbolKind, db: Database, store: SymbolStore) {
    this.kind = kind;
    this.#db = db;
    this.#store = store;
  }

  list(caller: Caller, { all = false } = {}): SymbolInfo[] {
    const samples = SAMPLES.filter(({ kind }) => kind === this.kind).map((sample) => this.#sampleInfo(sample));
    if (all) {
      requireAdmin(caller, 'list everyone’s data');
      return [...this.#store.all(this.kind).map(infoOf), ...samples];
    }
    const byName = new Map(
      [...samples, ...this.#store.visible(caller.id, this.kind).map(infoOf)].map((info) => [info.symbol, info]),
    );
    return [...byName.values()].sort((a, b) => (a.symbol < b.symbol ? -1 : 1));
  }

  info(caller: Caller, name: string): SymbolInfo {
    const found = this.lookUp(caller, name);
    if (!found) throw this.notFound(caller, name);
    return 'id' in found ? infoOf(found) : this.#sampleInfo(found);
  }

  load(caller: Caller, name: string, interval?: Interval): StoredMarket {
    const market = this.find(caller, name, interval);
    if (!market) throw this.notFound(caller, name);
    return market;
  }

  find(caller: Caller, name: string, interval?: Interval): StoredMarket | undefined {
    const market = this.#db.snapshot((): StoredMarket | undefined => {
      const found = this.lookUp(caller, name);
      if (!found) return undefined;
      const stored = 'id' in found;
      const { symbol, timeZone, step, lastDate } = stored ? infoOf(found) : this.#sampleInfo(found);
      const table = stored ? this.#store.read(found) : tableOf(this.#loadSample(found).columns);
      return {
        table,
        symbol,
        timeZone,
        step,
        lastIsOpen: stored && found.last_is_open === 1,
        storedUntil: lastDate + step,
      };
    });
    return market && interval !== undefined ? resampled(market, interval) : market;
  }

  lookUp(caller: Caller, name: string): SymbolRow | Sample | undefined {
    if (typeof name !== 'string')
      throw new WickworkError('INVALID_REQUEST', `A ${NOUN[this.kind]}'s name must be text, not ${show(name)}.`);
    const key = symbolKey(name);
    return (
      this.#store.owned(caller.id, this.kind, key) ??
      this.#store.shared(this.kind, key) ??
      SAMPLES.find((sample) => sample.kind === this.kind && sample.name === key)
    );
  }

  notFound(caller: Caller, name: string): WickworkError {
    const names = this.list(caller).map(({ symbol }) => symbol);
    return new WickworkError('NOT_FOUND', `No ${NOUN[this.kind]} named ${show(name)}.${didYouMean(name, names)}`);
  }

  #loadSample(sample: Sample): { columns: Columns; step: number } {
    const known = this.#samples.get(sample);
    if (known) return known;
    const columns = sample.load();
    const loaded = { columns, step: barLength(columns.date) };
    this.#samples.set(sample, loaded);
    return loaded;
  }

  #sampleInfo(sample: Sample): SymbolInfo {
    const { columns, step } = this.#loadSample(sample);
    const { date } = columns;
    return {
      symbol: sample.name,
      owner: null,
      shared: true,
      description: sample.description,
      timeZone: 'UTC',
      columns: [...tableOf(columns).names],
      count: date.length,
      firstDate: date[0],
      lastDate: date[date.length - 1],
      step,
    };
  }
}

export function infoOf(row: SymbolRow): SymbolInfo {
  return {
    symbol: row.name,
    owner: row.owner,
    shared: row.shared === 1,
    timeZone: row.time_zone,
    columns: columnNamesOf(row),
    count: row.count,
    firstDate: row.first_date,
    lastDate: row.last_date,
    step: row.step,
  };
}

function resampled(market: StoredMarket, interval: Interval): StoredMarket {
  if (!isInterval(interval))
    throw new WickworkError(
      'INVALID_REQUEST',
      `The interval must be one of ${INTERVALS.join(', ')}, not ${show(interval)}.`,
    );
  const step = INTERVAL_MS[interval];
  if (interval !== '1M' && market.step > step) {
    const shortest = INTERVALS.find((longer) => INTERVAL_MS[longer] >= market.step) ?? '1M';
    throw new WickworkError(
      'INVALID_BARS',
      `The bars of ${market.symbol} are too long to make ${interval} bars from. Use ${shortest} or longer.`,
    );
  }
  return { ...market, table: resample(market.table, interval, market.timeZone).table, step };
}
