import { type Interval, WickworkError } from '@wickwork/sdk';
import type { IndicatorCall, LiveBar, LiveUpdate } from '@wickwork/sdk/client';
import { partsOf, symbolKey, type Table, valueAt } from '@wickwork/sdk/engine';
import type { Caller } from '../accounts/caller.ts';
import type { MarketData } from '../market/market.ts';
import { checksums } from '../sandbox/cuts.ts';
import { lastIsClosed } from './closed-bars.ts';
import { FollowedIndicator, type IndicatorNews, type LiveParts } from './followed-indicator.ts';
import { isPassing } from './passing-failures.ts';
import { stampOf } from './stamps.ts';
import { Tail } from './tail.ts';

export interface SubscriptionRequest {
  symbol: string;
  interval?: Interval;
  indicators: readonly IndicatorCall[];
  from?: number;
}

/** A symbol and some indicators on it, as one reader follows them. */
export class Subscription {
  readonly #parts: LiveParts;
  readonly #input: { symbol: string; interval?: Interval };
  readonly #indicators: FollowedIndicator[];
  readonly #tail: Tail;
  #caller: Caller;
  /** Of all that the last update was made from. */
  #stamp: string | undefined;
  #isFirst = true;

  constructor(parts: LiveParts, caller: Caller, { symbol, interval, indicators, from }: SubscriptionRequest) {
    this.#parts = parts;
    this.#caller = caller;
    this.#input = { symbol: symbolKey(symbol), interval };
    this.#indicators = indicators.map((call) => new FollowedIndicator(parts, caller, call, from));
    this.#tail = new Tail(from);
  }

  reads(kind: keyof MarketData, name: string): boolean {
    const isOwn = kind === 'symbols' && name === this.#input.symbol;
    return isOwn || this.#indicators.some((indicator) => indicator.reads(kind, name));
  }

  /** Throws if one of its indicators can no longer be run. */
  replan(): void {
    for (const indicator of this.#indicators) indicator.replan(this.#caller);
  }

  /** How things stand now, unless they are as at the last update: another user's symbol of the same name changes nothing. */
  async update(caller: Caller): Promise<LiveUpdate | undefined> {
    this.#caller = caller;
    this.replan();
    const { reader } = this.#parts.market.symbols;
    const { symbol, interval } = this.#input;
    const stamp = [stampOf(reader, caller, symbol), ...this.#indicators.map((each) => each.stamp(caller))].join();
    if (stamp === this.#stamp) return undefined;

    // All the data is taken before anything is awaited, so that the bar and the values are of one moment.
    const market = reader.load(caller, symbol, interval);
    const runs = this.#indicators.map((indicator) => indicator.prepare(caller, this.#input));
    const news: IndicatorNews[] = [];
    for (const run of runs) {
      // Built-ins on few bars run on this thread, which others need too.
      if (news.length > 0) await new Promise(setImmediate);
      news.push(await run());
    }

    const indicators = news.map(({ indicator }) => indicator);
    const errors = indicators.flatMap(({ error }) => error ?? []);
    // Params that are each in range but do not go together show only in a run.
    const refusal = this.#isFirst && errors.find(({ code }) => code === 'INVALID_PARAMS');
    if (refusal) throw new WickworkError(refusal.code, refusal.message);
    this.#isFirst = false;
    this.#stamp = errors.some(isPassing) ? undefined : stamp;

    const { bars, reload } = this.#advance(market.table);
    return {
      symbol,
      interval,
      bar: bars[bars.length - 1],
      closed: lastIsClosed(market, interval),
      values: indicators[0]?.values ?? {},
      bars,
      indicators,
      reload: reload || news.some((each) => each.reload),
    };
  }

  #advance(table: Table): { bars: LiveBar[]; reload: boolean } {
    const cut = this.#tail.cutOf(table);
    const sums = table.names.map((name) => checksums(partsOf(table, name), cut.marks));
    const { rows, reload } = this.#tail.advance(cut, sums);
    const orNull = (value: number) => (Number.isNaN(value) ? null : value);
    const barAt = (row: number) =>
      Object.fromEntries(table.names.map((name) => [name, orNull(valueAt(table, name, row))]));
    return { bars: rows.map(barAt) as LiveBar[], reload };
  }
}
