import { symbolKey } from '../engine/names.ts';
import { show } from '../engine/show.ts';
import { WickworkError } from '../errors.ts';
import type { ParamValues } from '../params.ts';
import type { BarSeries, Series } from '../series.ts';
import type { StrategyContext } from '../strategy.ts';
import type { Broker } from './broker.ts';
import { CallCache } from './call-cache.ts';
import type { Instrument } from './instrument.ts';
import { type OrderFields, readExits, readOrder } from './read-order.ts';
import type { Moment, Readings } from './readings.ts';

export interface ContextParts {
  params: ParamValues;
  state: StrategyContext['state'];
  /** By `symbolKey`. */
  instruments: ReadonlyMap<string, Instrument>;
  moment: Moment;
  broker: Broker;
  readings: Readings;
}

/** The strategy's `ctx`. It is made of closures, and gives out only numbers, copies and series. */
export function contextOf({ params, state, instruments, moment, broker, readings }: ContextParts): StrategyContext {
  const symbols = Object.freeze([...instruments.values()].map(({ symbol }) => symbol));
  const runs = new CallCache<Series>();
  const bars = new CallCache<BarSeries>();
  const outside = new CallCache<Series>();

  const traded = (symbol: unknown): Instrument => {
    if (symbol === undefined) return moment.instrument;
    const found = typeof symbol === 'string' && (instruments.get(symbol) ?? instruments.get(symbolKey(symbol)));
    if (found) return found;
    throw new WickworkError(
      'NOT_FOUND',
      `${show(symbol)} is not traded in this backtest. Name it in the backtest's symbols, and in spec.symbols if the code depends on it.`,
    );
  };
  const place = (fields: OrderFields) => broker.place(fields, traded(fields.symbol), moment.time);

  const context: StrategyContext = {
    params: Object.freeze(params),
    state,
    symbols,
    get symbol() {
      return moment.instrument.symbol;
    },
    get timeZone() {
      return moment.instrument.market.timeZone;
    },
    get bar() {
      return moment.instrument.bar;
    },
    get position() {
      return moment.instrument.position.quantity;
    },
    get entryPrice() {
      return moment.instrument.position.entryPrice;
    },
    get orders() {
      return broker.orders(moment.instrument);
    },
    get cash() {
      return broker.account.cash;
    },
    get equity() {
      return broker.account.equity;
    },
    positionOf: (symbol) => traded(symbol).position.quantity,

    run(name, given, choice) {
      const call = runs.step(moment.instrument).step(name).stepThrough(given).stepThrough(choice);
      call.value ??= readings.run(name, given, choice);
      return call.value;
    },
    bars(choice) {
      const call = bars.step(moment.instrument).stepThrough(choice);
      call.value ??= readings.bars(choice);
      return call.value;
    },
    series(name) {
      const call = outside.step(moment.instrument).step(typeof name === 'string' ? symbolKey(name) : name);
      call.value ??= readings.series(name);
      return call.value;
    },

    buy: (order) => place(readOrder('buy', order)),
    sell: (order) => place(readOrder('sell', order)),
    close: (terms) => place(readOrder('close', terms)),
    cancel(id) {
      if (id !== undefined && typeof id !== 'number')
        throw new TypeError(`ctx.cancel() takes an order's id, or nothing, not ${show(id)}.`);
      for (const order of id === undefined ? broker.orders(moment.instrument) : [{ id }]) broker.cancel(order.id);
    },
    setExits(given) {
      const { symbol, exits } = readExits(given);
      const instrument = traded(symbol);
      for (const lot of instrument.position.lots) {
        // A lot without exits has not been following the price, so its trail starts here.
        if (!lot.exits) lot.follow(instrument.mark);
        instrument.position.guard(lot, exits);
      }
    },
  };
  return context;
}
