import { type Interval, WickworkError } from '@wickwork/sdk';
import { isSymbolInput } from '@wickwork/sdk/client';
import { type Dataset, INTERVAL_MS, readBars, tableOf } from '@wickwork/sdk/engine';
import type { Caller } from '../accounts/caller.ts';
import type { MarketData } from '../market/market.ts';
import type { StoredMarket } from '../market/symbols.ts';
import type { Settings } from '../settings.ts';
import type { Needs } from './plans.ts';

export interface LoadedDataset extends Dataset {
  /** The interval that a stored symbol was resampled to. */
  interval?: Interval;
}

/** Gathers the data of a run. All of it is read with the caller's rights, never the plugin's author's. */
export class Datasets {
  readonly #market: MarketData;
  readonly #maxBars: number;

  constructor({ market, settings }: { market: MarketData; settings: Pick<Settings, 'maxBars'> }) {
    this.#market = market;
    this.#maxBars = settings.maxBars;
  }

  /** `input` is bars or `{ symbol, interval? }`. A stored symbol is resampled to its own `interval`, else to `preferred`. */
  load(caller: Caller, input: unknown, needs: Needs, preferred?: Interval): LoadedDataset {
    const interval = isSymbolInput(input) ? (input.interval ?? preferred) : undefined;
    const own = isSymbolInput(input)
      ? this.#market.symbols.reader.load(caller, input.symbol, interval)
      : { table: tableOf(readBars(input)), timeZone: 'UTC' };
    this.#checkSize(own.table.length, 'There are');

    // Data that is missing fails only the run that asks for it, with the line that did.
    const symbols = [...needs.symbols].flatMap((name) => this.#otherSymbol(caller, name, interval) ?? []);
    const series = [...needs.series].flatMap((name) => this.#market.series.reader.find(caller, name) ?? []);
    const others = [...symbols, ...series].reduce((sum, { table }) => sum + table.length, 0);
    this.#checkSize(others, 'The other symbols and series that it reads hold');
    return {
      ...own,
      interval,
      symbols: new Map(symbols.map((market) => [market.symbol, market])),
      series: new Map(series.map(({ symbol, table }) => [symbol, table])),
    };
  }

  /** At the run's interval, where its own bars are short enough for that. */
  #otherSymbol(caller: Caller, name: string, interval: Interval | undefined): StoredMarket | undefined {
    const { reader } = this.#market.symbols;
    const stored = reader.find(caller, name);
    return stored && interval && stored.step < INTERVAL_MS[interval] ? reader.find(caller, name, interval) : stored;
  }

  #checkSize(bars: number, lead: string): void {
    if (bars <= this.#maxBars) return;
    throw new WickworkError(
      'TOO_LARGE',
      `${lead} ${bars} bars, and one run takes at most ${this.#maxBars}. Use fewer, or a longer interval.`,
    );
  }
}
