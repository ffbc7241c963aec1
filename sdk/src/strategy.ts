import type { Bar } from './columns.ts';
import type { Interval } from './intervals.ts';
import type { Exits, Fill, Order, OrderRequest, OrderTerms } from './orders.ts';
import type { ParamSpecs, ParamsInput, ParamValues } from './params.ts';
import type { BarSeries, Series } from './series.ts';
import type { PluginSpec } from './spec.ts';

export type Schedule = 'daily' | 'weekly' | 'monthly';

/** Which bars to read. Their values show only once they have closed. */
export interface BarsChoice {
  /** One of the backtest's symbols, or one that the spec declares; `ctx.symbol` unless given. */
  symbol?: string;
  /** A longer interval than the backtest's. */
  interval?: Interval;
}

type AnyState = Record<string, unknown>;

/** What a strategy knows at the close of a bar, and what it can do. */
export interface StrategyContext<Params extends ParamSpecs = ParamSpecs, State = AnyState> {
  readonly params: ParamValues<Params>;
  /** The strategy's own, kept from bar to bar. All symbols share it. */
  state: State;
  /** The symbols that the backtest trades. */
  readonly symbols: readonly string[];
  /** The symbol that this call is about. */
  readonly symbol: string;
  /** The time zone that its days, weeks and months are counted in. */
  readonly timeZone: string;
  /** Its bar that has just closed. */
  readonly bar: Bar;
  /** How much of it is held: below 0 when short. */
  readonly position: number;
  /** The average price at which that was entered; `NaN` when nothing is held. */
  readonly entryPrice: number;
  /** Its orders that wait to be filled. */
  readonly orders: readonly Order[];
  /** The portfolio's cash, the proceeds of short sales included. */
  readonly cash: number;
  /** The cash, plus every position at its latest close. */
  readonly equity: number;
  /** How much is held of any of the backtest's symbols. */
  positionOf(symbol: string): number;

  /**
   * A built-in, or a custom indicator named in `spec.uses`, up to the current bar. Call it on every bar:
   * only the first call computes.
   *
   *     const trend = ctx.run('SMA', { period: 10 }, { interval: '1w' });
   */
  run(name: string, params?: ParamsInput, bars?: BarsChoice): Series;
  /** Prices up to the current bar. */
  bars(choice?: BarsChoice): BarSeries;
  /** Outside data (declared in the spec): its latest value as of each bar's date. */
  series(name: string): Series;

  /** Covers a short first, and goes long with the rest. Gives the order's id. */
  buy(order: OrderRequest): number;
  /** Sells what is held first, and goes short with the rest. Gives the order's id. */
  sell(order: OrderRequest): number;
  /** Closes whatever is held when it fills. Gives the order's id. */
  close(terms?: OrderTerms): number;
  /** Cancels an order that still waits; without an id, all those of `ctx.symbol`. */
  cancel(id?: number): void;
  /** Replaces the exits of all that is held of a symbol, from the next bar on. */
  setExits(exits: Exits & { symbol?: string }): void;
}

/** A strategy. On each date its handlers are called in the order in which they stand here, after that date's fills. */
export interface StrategyDefinition<Params extends ParamSpecs = ParamSpecs, State = AnyState> {
  readonly spec: PluginSpec<Params>;
  /** What `ctx.state` starts as, which also gives it its type. */
  readonly state?: State;
  /** How often `onSchedule` is called: `daily` unless given. */
  readonly schedule?: Schedule;
  /** Once, on the first date. */
  onStart?(ctx: StrategyContext<Params, State>): void;
  /** For each fill, with `ctx.symbol` set to the fill's. */
  onFill?(ctx: StrategyContext<Params, State>, fill: Fill): void;
  /** At the close of each bar of each symbol. */
  onBar?(ctx: StrategyContext<Params, State>): void;
  /** Once for the whole portfolio, on the first bar of each day, week or month. */
  onSchedule?(ctx: StrategyContext<Params, State>): void;
  /** Once, on the last date. */
  onStop?(ctx: StrategyContext<Params, State>): void;
}

/**
 * Declares a strategy. The types of `ctx.params` and `ctx.state` follow from `spec.params` and `state`.
 *
 *     export default defineStrategy({
 *       spec: { name: 'ABOVE_AVERAGE', description: 'Long while the close is above its average' },
 *       onBar(ctx) {
 *         if (ctx.bar.close < ctx.run('SMA', { period: 200 }).last) ctx.close();
 *         else if (ctx.position === 0) ctx.buy({ equityFraction: 1 });
 *       },
 *     });
 */
export function defineStrategy<const Params extends ParamSpecs = Record<never, never>, State = AnyState>(
  definition: StrategyDefinition<Params, State>,
): StrategyDefinition {
  // The spec's types have done their work on the handlers; the engine checks params against the spec itself.
  return definition as unknown as StrategyDefinition;
}
