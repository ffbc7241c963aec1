import type { FillReason, Order, RejectedOrder } from '../orders.ts';
import { Account, type Costs, type Deal } from './account.ts';
import type { Instrument } from './instrument.ts';
import { type Direction, DUST, type Lot, reaches } from './position.ts';
import type { OrderFields } from './read-order.ts';

export const MOST_WAITING_ORDERS = 2000;
/** Later rejections are only counted. */
export const MOST_REJECTIONS = 1000;

interface Waiting {
  id: number;
  date: number;
  fields: OrderFields;
  instrument: Instrument;
  firstBar: number;
  /** A `close` learns its direction from the position that it first meets. */
  direction: Direction | undefined;
}

/**
 * Decides what fills on each bar, and at what price. Only a bar's open is known to come first; within
 * the bar, what is bad for the strategy is taken to come before what is good.
 */
export class Broker {
  readonly account: Account;
  readonly rejected: RejectedOrder[] = [];
  rejectedCount = 0;
  readonly #instruments: readonly Instrument[];
  readonly #slippage: number;
  /** In the order in which they were placed. */
  readonly #waiting = new Map<number, Waiting>();
  #lastId = 0;
  #date = 0;

  constructor(instruments: readonly Instrument[], costs: Costs) {
    this.account = new Account(instruments, costs);
    this.#instruments = instruments;
    this.#slippage = costs.slippageBps / 10_000;
  }

  place(fields: OrderFields, instrument: Instrument, time: number): number {
    if (this.#waiting.size === MOST_WAITING_ORDERS) {
      throw new RangeError(
        `At most ${MOST_WAITING_ORDERS} orders can wait at once. Cancel old ones with ctx.cancel(), or give them validBars.`,
      );
    }
    const id = ++this.#lastId;
    const direction = ({ buy: 1, sell: -1, close: undefined } as const)[fields.action];
    const firstBar = instrument.firstBarAfter(time);
    this.#waiting.set(id, { id, date: this.#date, fields, instrument, firstBar, direction });
    return id;
  }

  cancel(id: number): void {
    this.#waiting.delete(id);
  }

  /** Copies of the waiting orders: all, or those of one instrument. */
  orders(of?: Instrument): Order[] {
    return [...this.#waiting.values()].filter(({ instrument }) => !of || instrument === of).map(describe);
  }

  /** Plays out the bars of one date, which the instruments have moved on to. */
  play(date: number): void {
    this.#date = date;
    let isBusy = this.#waiting.size > 0;
    for (const instrument of this.#instruments) {
      if (!instrument.canFill) continue;
      instrument.mark = instrument.open;
      isBusy ||= instrument.position.guarded.size > 0;
    }
    if (isBusy) {
      this.#playOpen();
      this.#playRange();
      this.#dropLapsed();
    }
    for (const instrument of this.#instruments) if (instrument.canFill) instrument.mark = instrument.close;
  }

  #playOpen(): void {
    this.#eachGuarded((instrument, lot) => {
      if (!this.#exitAtOnce(instrument, lot, instrument.open) && lot.timesOutOn(instrument.index))
        this.#exit(instrument, lot, instrument.open, 'timeout');
    });
    // What frees cash goes before what needs it, but each symbol's own orders keep their order.
    const later: Waiting[] = [];
    for (const order of this.#waiting.values()) {
      if (!isDue(order)) continue;
      if (later.some(({ instrument }) => instrument === order.instrument)) later.push(order);
      else if (reduces(order)) this.#tryAtOpen(order);
      else if (fillsAt(order, order.instrument.open)) later.push(order);
    }
    for (const order of later) this.#tryAtOpen(order);
  }

  #tryAtOpen(order: Waiting): void {
    const { instrument } = order;
    if (!this.#stands(order) || !fillsAt(order, instrument.open)) return;
    const lot = this.#fill(order, instrument.open);
    if (lot) this.#exitAtOnce(instrument, lot, instrument.open);
  }

  #playRange(): void {
    /** The best price that each lot entered within the bar is sure to have seen. */
    const entered = new Map<Lot, number>();
    const bestOf = (instrument: Instrument, lot: Lot) => entered.get(lot) ?? extreme(instrument, lot.direction);
    const exitAtTarget = (instrument: Instrument, lot: Lot) => {
      const target = lot.targetWithin(bestOf(instrument, lot));
      if (target !== undefined) this.#exit(instrument, lot, target, 'profitTarget');
    };
    const fillAll = (kind: 'stop' | 'limit') => {
      for (const order of this.#waiting.values()) {
        const { instrument, fields } = order;
        const price = fields[kind];
        if (price === undefined || !isDue(order) || !this.#stands(order)) continue;
        if (!fillsAt(order, instrument.high) && !fillsAt(order, instrument.low)) continue;
        const lot = this.#fill(order, price);
        if (!lot) continue;
        // The price moves against a limit order to reach it, so the bar's best may have come before.
        if (kind === 'limit') entered.set(lot, instrument.close);
        if (!this.#exitAtOnce(instrument, lot, price) && !this.#exitAtStop(instrument, lot))
          exitAtTarget(instrument, lot);
      }
    };

    this.#eachGuarded((instrument, lot) => this.#exitAtStop(instrument, lot));
    fillAll('stop');
    this.#eachGuarded(exitAtTarget);
    fillAll('limit');
    this.#eachGuarded((instrument, lot) => lot.follow(bestOf(instrument, lot)));
  }

  #dropLapsed(): void {
    for (const order of this.#waiting.values()) {
      const { instrument, firstBar, fields } = order;
      const age = instrument.index - firstBar + 1;
      if (age > 0 && this.#stands(order) && age >= (fields.validBars ?? Number.POSITIVE_INFINITY))
        this.cancel(order.id);
    }
  }

  /** Drops a `close` whose position is gone. */
  #stands(order: Waiting): boolean {
    if (order.fields.action !== 'close') return true;
    const held = order.instrument.position.quantity;
    order.direction ??= held > 0 ? -1 : 1;
    if (held * order.direction < 0) return true;
    this.cancel(order.id);
    return false;
  }

  #fill(order: Waiting, quoted: number): Lot | undefined {
    const { id, instrument, fields, direction = 1 } = order;
    this.cancel(id);
    const deal = this.#deal(instrument, quoted, fields.limit === undefined ? direction : 0);
    const quantity = this.#quantityOf(order, deal.price);
    const reason =
      quantity > 0 && Number.isFinite(quantity)
        ? this.account.shortfall(deal, direction, quantity)
        : 'Its size comes to nothing.';
    if (reason === undefined) return this.account.trade(deal, id, direction, quantity, fields.exits);
    if (this.rejectedCount++ < MOST_REJECTIONS)
      this.rejected.push({ ...describe(order), rejectedDate: this.#date, reason });
    return undefined;
  }

  #quantityOf({ instrument, fields: { quantity, equityFraction, lotSize } }: Waiting, price: number): number {
    if (equityFraction === undefined) return quantity ?? Math.abs(instrument.position.quantity);
    const affordable = (equityFraction * this.account.equity) / this.account.unitCost(price);
    return lotSize === undefined ? affordable : Math.floor((affordable / lotSize) * (1 + DUST / 2)) * lotSize;
  }

  /** A price that is already past an exit fills there, not at the exit's own level. */
  #exitAtOnce(instrument: Instrument, lot: Lot, price: number): boolean {
    const reason =
      lot.stopWithin(price)?.reason ?? (lot.targetWithin(price) === undefined ? undefined : 'profitTarget');
    if (reason) this.#exit(instrument, lot, price, reason);
    return reason !== undefined;
  }

  #exitAtStop(instrument: Instrument, lot: Lot): boolean {
    const stop = lot.stopWithin(extreme(instrument, -lot.direction));
    if (stop) this.#exit(instrument, lot, stop.price, stop.reason);
    return stop !== undefined;
  }

  #exit(instrument: Instrument, lot: Lot, quoted: number, reason: FillReason): void {
    this.account.exit(this.#deal(instrument, quoted, reason === 'profitTarget' ? 0 : -lot.direction), lot, reason);
  }

  /** `slip` is the way in which slippage moves the price: 0 for a limit, which never fills at a worse one. */
  #deal(instrument: Instrument, quoted: number, slip: number): Deal {
    return { instrument, date: this.#date, price: quoted + slip * Math.abs(quoted) * this.#slippage };
  }

  #eachGuarded(visit: (instrument: Instrument, lot: Lot) => void): void {
    for (const instrument of this.#instruments)
      if (instrument.canFill) for (const lot of instrument.position.guarded) visit(instrument, lot);
  }
}

const extreme = ({ high, low }: Instrument, sign: number) => (sign > 0 ? high : low);

const isDue = ({ instrument, firstBar }: Waiting) => instrument.canFill && instrument.index >= firstBar;

function reduces({ fields, instrument, direction = 1 }: Waiting): boolean {
  const held = -direction * instrument.position.quantity;
  return fields.action === 'close' || (held > 0 && (fields.quantity ?? 0) <= held);
}

function fillsAt({ fields: { limit, stop }, direction = 1 }: Waiting, price: number): boolean {
  if (limit !== undefined) return reaches(price, limit, -direction);
  return stop === undefined || reaches(price, stop, direction);
}

function describe({ id, date, instrument, fields }: Waiting): Order {
  const { action, quantity, equityFraction, limit, stop } = fields;
  return { id, symbol: instrument.symbol, action, date, quantity, equityFraction, limit, stop };
}
