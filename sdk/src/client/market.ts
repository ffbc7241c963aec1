import type { BarInput, ColumnName, Columns, DateInput } from '../columns.ts';
import { readBars } from '../engine/read-bars.ts';
import type { Interval } from '../intervals.ts';
import { type CallOptions, type FileContent, path, type Transport } from './transport.ts';

/** A stored symbol, or a series of outside data. */
export interface SymbolInfo {
  symbol: string;
  /** `null` for the samples that ship with Wickwork. */
  owner: string | null;
  /** Whether every user can read it. */
  shared: boolean;
  /** Where a sample comes from. */
  description?: string;
  /** Days, weeks and months are counted in this zone. */
  timeZone: string;
  columns: ColumnName[];
  count: number;
  firstDate: number;
  lastDate: number;
  /** How long a bar lasts, in milliseconds; 0 while there is only one. */
  step: number;
}

/** Settles what a file's content leaves open. */
export interface ImportOptions {
  /** `DMY`, `MDY`, `YMD`, or a pattern such as `DD/MM/YYYY`. */
  dateFormat?: string;
  /** The zone of times that name none, and the symbol's zone from then on. */
  timeZone?: string;
  /** Such as `date=Time,close=Last`: header names, or positions from 1. */
  columns?: string;
  prices?: 'raw' | 'adjusted';
  decimal?: '.' | ',';
  encoding?: string;
  sheet?: string;
  /** Picks one ticker out of a file that holds several. */
  ticker?: string;
}

export interface ImportWarning {
  line?: number;
  message: string;
}

/** How a file was read. */
export interface Understood {
  format: string;
  encoding?: string;
  separator?: string;
  decimal?: string;
  header: boolean;
  /** The file's own name for each column. */
  columns: Partial<Record<ColumnName, string>>;
  dateFormat: string;
  hasTimes: boolean;
  order: 'oldest first' | 'newest first' | 'unordered';
}

export interface ImportResult {
  /** How many bars the file held. */
  count: number;
  /** How many the symbol holds with them. */
  total: number;
  warnings: ImportWarning[];
  understood: Understood;
  firstDate: number;
  lastDate: number;
  /** The first and last few bars, as they were read. */
  sample: BarInput[];
}

export interface BarsQuery {
  interval?: Interval;
  from?: number | string;
  to?: number | string;
  /** Keeps only the latest bars. */
  limit?: number;
}

/** `owner` lets an admin share another user's symbol. */
export interface SymbolChange {
  timeZone?: string;
  shared?: boolean;
  owner?: string;
}

/** `dryRun` reads the file and stores nothing. */
type Upload = ImportOptions & { dryRun?: boolean };

/** Price bars. */
export function symbolMethods(http: Transport) {
  return {
    /** The caller's own symbols, the shared ones and the samples. `all` gives an admin everyone's. */
    list: async (query: { all?: boolean } = {}) =>
      (await http.json<{ symbols: SymbolInfo[] }>('GET', '/symbols', { query })).symbols,
    get: (symbol: string) => http.json<SymbolInfo>('GET', path`/symbols/${symbol}`),
    async bars(symbol: string, query: BarsQuery = {}, options?: CallOptions): Promise<Columns> {
      const request = { ...options, query: { ...query, format: 'columns' } };
      return readBars((await http.json<{ bars: unknown }>('GET', path`/symbols/${symbol}/bars`, request)).bars);
    },
    /** Reads a file and merges its bars, by date, into the caller's symbol. */
    import: (symbol: string, file: FileContent, query: Upload = {}) =>
      http.json<ImportResult>('PUT', path`/symbols/${symbol}/bars`, { file, query }),
    /** Adds a bar, or replaces the forming one. `closed` says that it is final. */
    append: (symbol: string, bar: BarInput & { date: DateInput; closed?: boolean }) =>
      http.json<{ total: number; replaced: boolean }>('POST', path`/symbols/${symbol}/bars`, { json: bar }),
    update: (symbol: string, change: SymbolChange) =>
      http.json<SymbolInfo>('PATCH', path`/symbols/${symbol}`, { json: change }),
    remove: (symbol: string) => http.json<void>('DELETE', path`/symbols/${symbol}`),
  };
}

/** Outside data, such as sentiment or funding rates, for `ctx.series(name)`. */
export function seriesMethods(http: Transport) {
  return {
    list: async (query: { all?: boolean } = {}) =>
      (await http.json<{ series: SymbolInfo[] }>('GET', '/series', { query })).series,
    values: async (name: string, query: Omit<BarsQuery, 'interval'> = {}) =>
      (
        await http.json<{ values: { date: number; value: number | null }[] }>('GET', path`/series/${name}/values`, {
          query,
        })
      ).values,
    /** Reads a file of dates and values. In the answer's `sample` and `understood`, the value is called `close`. */
    import: (name: string, file: FileContent, query: Upload = {}) =>
      http.json<ImportResult>('PUT', path`/series/${name}/values`, { file, query }),
    /** Adds a value, or replaces the latest. `date` is when it became known. */
    push: (name: string, point: { date: DateInput; value: number }) =>
      http.json<{ total: number; replaced: boolean }>('POST', path`/series/${name}/values`, { json: point }),
    update: (name: string, change: Omit<SymbolChange, 'timeZone'>) =>
      http.json<SymbolInfo>('PATCH', path`/series/${name}`, { json: change }),
    remove: (name: string) => http.json<void>('DELETE', path`/series/${name}`),
  };
}
