import { WickworkError } from '@wickwork/sdk';
import type { ScreenMatch, ScreenRequest, ScreenResult } from '@wickwork/sdk/client';
import { COLUMNS, show, symbolKey } from '@wickwork/sdk/engine';
import type { Caller } from '../accounts/caller.ts';
import type { MarketData } from '../market/market.ts';
import type { LoadedDataset } from '../registry/datasets.ts';
import type { Registry } from '../registry/registry.ts';
import type { CaseResult, Computed } from '../sandbox/sandbox.ts';
import { Conditions, lastTwoRows } from './conditions.ts';

/** The bars that a screen holds at once, in values: 128 MB. */
const GROUP_VALUES = 2 ** 24;
/** How long a screen keeps this thread before others get a turn. */
const TURN_MS = 10;
/** Finding the nearest name means comparing with every symbol, so only a few mistakes get a hint. */
const MOST_HINTS = 5;

export interface ScreenParts {
  market: MarketData;
  registry: Pick<Registry, 'planner' | 'datasets' | 'runs'>;
}

export interface ScreenFailure {
  symbol: string;
  error: WickworkError;
}

export type ScreenOutcome = Omit<ScreenResult, 'failures'> & { failures: ScreenFailure[] };

/** Finds the symbols on whose last bar some conditions hold. */
export class Screens {
  readonly #parts: ScreenParts;
  readonly #groupValues: number;

  constructor(parts: ScreenParts, groupValues = GROUP_VALUES) {
    this.#parts = parts;
    this.#groupValues = groupValues;
  }

  /** Bad conditions fail the screen. What goes wrong with one symbol is reported, and the rest go on. */
  async run(caller: Caller, request: ScreenRequest): Promise<ScreenOutcome> {
    const { registry, market } = this.#parts;
    const conditions = new Conditions(registry.planner, caller, request);
    const counts = new Map(market.symbols.reader.list(caller).map(({ symbol, count }) => [symbol, count]));
    const symbols = [...new Set(request.symbols?.map(symbolKey) ?? counts.keys())];

    const found: (ScreenMatch | ScreenFailure)[] = this.#unknown(
      caller,
      symbols.filter((symbol) => !counts.has(symbol)),
    );
    for (const group of this.#groups(symbols, counts, conditions))
      for await (const each of this.#screen(caller, group, conditions)) found.push(each);

    return {
      labels: conditions.terms.map(({ label }) => label),
      valueTypes: Object.fromEntries(conditions.terms.map(({ label, info }) => [label, info.valueType])),
      interval: conditions.interval,
      screened: symbols.length,
      matches: found.filter((each) => 'values' in each),
      failures: found.filter((each) => 'error' in each),
    };
  }

  #unknown(caller: Caller, symbols: string[]): ScreenFailure[] {
    const errorOf = (symbol: string, index: number) =>
      index < MOST_HINTS
        ? this.#parts.market.symbols.reader.notFound(caller, symbol)
        : new WickworkError('NOT_FOUND', `No symbol named ${show(symbol)}.`);
    return symbols.map((symbol, index) => ({ symbol, error: errorOf(symbol, index) }));
  }

  /** Splits the known symbols so that memory does not grow with their number. */
  *#groups(symbols: string[], counts: Map<string, number>, { needs, interval }: Conditions) {
    // Other symbols are shared between datasets unless they are resampled for each.
    const others = interval ? [...needs.symbols].reduce((sum, name) => sum + (counts.get(name) ?? 0), 0) : 0;
    let group: string[] = [];
    let values = 0;
    for (const symbol of symbols) {
      const count = counts.get(symbol);
      if (count === undefined) continue;
      group.push(symbol);
      values += (count + others) * COLUMNS.length;
      if (values < this.#groupValues) continue;
      yield group;
      [group, values] = [[], 0];
    }
    if (group.length > 0) yield group;
  }

  async *#screen(
    caller: Caller,
    symbols: string[],
    conditions: Conditions,
  ): AsyncGenerator<ScreenMatch | ScreenFailure> {
    const { datasets, runs } = this.#parts.registry;
    const { plans, needs, interval } = conditions;
    // A symbol is loaded once, so that all its indicators see the same last bar even under a live feed.
    const loaded: LoadedDataset[] = [];
    const batches: CaseResult[][] = [];
    const dataAt = (index: number) => {
      const previous = batches.at(-1)?.[index];
      if (previous instanceof WickworkError) throw previous;
      loaded[index] ??= datasets.load(caller, { symbol: symbols[index], interval }, needs);
      return loaded[index];
    };
    for (const plan of plans) batches.push(await runs.computeBatch(caller, plan, symbols.length, dataAt, lastTwoRows));

    let turnBegan = Number.NEGATIVE_INFINITY;
    for (const [index, symbol] of symbols.entries()) {
      if (performance.now() - turnBegan > TURN_MS) {
        await new Promise(setImmediate);
        turnBegan = performance.now();
      }
      try {
        const results = batches.map((batch) => batch[index] as Computed);
        const { holds, date, values } = conditions.judge(dataAt(index).table, results);
        if (holds) yield { symbol, date, values };
      } catch (error) {
        if (!(error instanceof WickworkError)) throw error;
        yield { symbol, error };
      }
    }
  }
}
