import type { Scope } from '../engine/evaluate.ts';
import { symbolKey } from '../engine/names.ts';
import type { ResolvedParams } from '../engine/resolve-params.ts';
import { WickworkError } from '../errors.ts';
import type { OpenPosition, Order, RejectedOrder, Trade } from '../orders.ts';
import type { ParamValues } from '../params.ts';
import type { StrategyDefinition } from '../strategy.ts';
import { TimeZone } from '../time-zone.ts';
import type { Costs } from './account.ts';
import { Broker } from './broker.ts';
import { contextOf } from './context.ts';
import { SCHEDULES } from './handlers.ts';
import { Instrument } from './instrument.ts';
import { type BacktestData, type Moment, Readings, type Seclude } from './readings.ts';
import { timelineOf } from './timeline.ts';

/** What a backtest is run with, besides the strategy and the data. */
export interface Terms extends Costs {
  params: ResolvedParams;
  /** The first date that is traded. Earlier bars only warm the indicators up. */
  from: number;
}

/** What the place that a strategy runs in provides. */
export interface Surroundings {
  /** The indicators that the strategy may call. */
  scope: Scope;
  seclude: Seclude;
  /** Told before each handler is called. */
  turnTo(date: number, symbol: string): void;
}

export interface Ledger {
  /** At the close of each date of the timeline. */
  equity: Float64Array;
  trades: Trade[];
  openPositions: OpenPosition[];
  openOrders: Order[];
  rejectedOrders: RejectedOrder[];
  rejectedCount: number;
  fees: number;
}

/** Plays a strategy over the bars, date by date. */
export function simulate(
  strategy: StrategyDefinition,
  data: BacktestData,
  terms: Terms,
  { scope, seclude, turnTo }: Surroundings,
): Ledger {
  const dates = timelineOf(data.markets, terms.from);
  const equity = new Float64Array(dates.length);
  const list = data.markets.map((market) => new Instrument(market, terms.from));
  const instruments = new Map(list.map((instrument) => [symbolKey(instrument.symbol), instrument]));
  const moment: Moment = { instrument: list[0], time: Number.NEGATIVE_INFINITY };
  const broker = new Broker(list, terms);
  const { account } = broker;
  const readings = new Readings(data, instruments, moment, scope, seclude);
  const params = terms.params as ParamValues;
  const ctx = contextOf({ params, state: strategy.state ?? {}, instruments, moment, broker, readings });

  const { onStart, onFill, onBar, onSchedule, onStop, schedule = 'daily' } = strategy;
  const zone = new TimeZone(data.markets[0].timeZone);
  let nextScheduled = Number.NEGATIVE_INFINITY;
  let date = 0;

  const turn = (instrument: Instrument) => {
    moment.instrument = instrument;
    turnTo(date, instrument.symbol);
  };
  const finish = (returned: unknown) => {
    if (readings.hasFailed) throw readings.failure;
    if (returned instanceof Promise)
      throw new WickworkError('INVALID_RESULT', 'A handler returned a promise. Handlers cannot be async.');
  };
  const callForPortfolio = (handler: typeof onStart) => {
    turn(list.find(({ isCurrent }) => isCurrent) as Instrument);
    finish(handler?.call(strategy, ctx));
  };

  for (let step = 0; step < dates.length; step++) {
    date = dates[step];
    let closing = Number.POSITIVE_INFINITY;
    for (const instrument of list) {
      instrument.advanceTo(date);
      if (instrument.isCurrent) closing = Math.min(closing, instrument.closingTime(0));
    }
    moment.time = Math.max(moment.time, closing);
    broker.play(date);
    equity[step] = account.equity;

    if (step === 0) callForPortfolio(onStart);
    if (account.fills.length > 0) {
      for (const fill of account.fills.splice(0)) {
        turn(instruments.get(symbolKey(fill.symbol)) as Instrument);
        finish(onFill?.call(strategy, ctx, fill));
      }
    }
    for (const instrument of list) {
      if (!instrument.isCurrent) continue;
      turn(instrument);
      finish(onBar?.call(strategy, ctx));
    }
    if (onSchedule && date >= nextScheduled) {
      nextScheduled = zone.spanOf(date, SCHEDULES[schedule]).end;
      callForPortfolio(onSchedule);
    }
  }
  callForPortfolio(onStop);

  return {
    equity,
    trades: account.trades,
    openPositions: account.openPositions(),
    openOrders: broker.orders(),
    rejectedOrders: broker.rejected,
    rejectedCount: broker.rejectedCount,
    fees: account.fees,
  };
}
