import { WickworkError } from '../errors.ts';
import type { Exits, Fill, FillReason, OpenPosition, Trade } from '../orders.ts';
import type { Instrument } from './instrument.ts';
import { type Direction, DUST, Lot } from './position.ts';

export const MOST_TRADES = 250_000;

export interface Costs {
  cash: number;
  feeBps: number;
  slippageBps: number;
}

/** A price at which something trades on the current bar. */
export interface Deal {
  instrument: Instrument;
  date: number;
  price: number;
}

/** The books: cash, fees and closed trades. When and at what price things trade is the broker's business. */
export class Account {
  cash: number;
  fees = 0;
  readonly trades: Trade[] = [];
  /** Those that the strategy has not been told of. */
  readonly fills: Fill[] = [];
  readonly #instruments: readonly Instrument[];
  readonly #feeRate: number;

  constructor(instruments: readonly Instrument[], { cash, feeBps }: Costs) {
    this.#instruments = instruments;
    this.cash = cash;
    this.#feeRate = feeBps / 10_000;
  }

  get equity(): number {
    let equity = this.cash;
    for (const { position, mark } of this.#instruments) equity += position.quantity * mark;
    return equity;
  }

  /** What one unit ties up, fee included. */
  unitCost(price: number): number {
    return Math.abs(price) * (1 + this.#feeRate);
  }

  /** Why the cash cannot cover it, if it cannot. What only reduces a position needs no cash. */
  shortfall({ instrument, price }: Deal, direction: Direction, quantity: number): string | undefined {
    const held = instrument.position.quantity;
    const closing = direction * held < 0 ? Math.abs(held) : 0;
    if (quantity <= closing * (1 + DUST)) return undefined;

    let free = this.cash - direction * closing * price - this.#feeOf(closing, price);
    // A short sets aside its proceeds and as much again, so that nothing is traded on borrowed money.
    for (const other of this.#instruments)
      if (other.position.quantity < 0 && !(other === instrument && closing > 0)) free -= 2 * other.position.cost;
    const needed = (quantity - closing) * this.unitCost(price);
    if (needed <= free + DUST * Math.abs(this.equity)) return undefined;
    return `Not enough cash: it needs ${needed.toFixed(2)}, and ${Math.max(free, 0).toFixed(2)} is free.`;
  }

  /** Closes lots of the other direction, oldest first, and enters a new one with what is left. */
  trade(deal: Deal, orderId: number, direction: Direction, quantity: number, exits?: Exits): Lot | undefined {
    const { instrument, date, price } = deal;
    const { position } = instrument;
    this.#settle(deal, orderId, direction, quantity, 'order');
    const dust = quantity * DUST;
    let left = quantity;
    for (const lot of position.lots) {
      if (lot.direction === direction || left <= dust) break;
      const part = lot.quantity - left <= dust ? lot.quantity : left;
      this.#close(deal, lot, part, 'order');
      left -= part;
    }
    if (left <= dust) return undefined;
    const lot = new Lot({
      orderId,
      direction,
      quantity: left,
      entryBar: instrument.index,
      entryDate: date,
      entryPrice: price,
      feePerUnit: this.#feeOf(1, price),
    });
    position.add(lot, exits);
    return lot;
  }

  exit(deal: Deal, lot: Lot, reason: FillReason): void {
    this.#settle(deal, lot.orderId, lot.direction > 0 ? -1 : 1, lot.quantity, reason);
    this.#close(deal, lot, lot.quantity, reason);
  }

  openPositions(): OpenPosition[] {
    return this.#instruments.flatMap(({ symbol, position, mark }) => {
      const lots = [...position.lots];
      if (lots.length === 0) return [];
      const { quantity, entryPrice } = position;
      const fees = lots.reduce((sum, lot) => sum + lot.quantity * lot.feePerUnit, 0);
      return {
        symbol,
        side: quantity > 0 ? 'long' : 'short',
        quantity: Math.abs(quantity),
        entryDate: lots[0].entryDate,
        entryPrice,
        lastPrice: mark,
        fees,
        pnl: quantity * (mark - entryPrice) - fees,
      };
    });
  }

  #feeOf(quantity: number, price: number): number {
    return quantity * Math.abs(price) * this.#feeRate;
  }

  #settle(deal: Deal, orderId: number, direction: Direction, quantity: number, reason: FillReason): void {
    const { instrument, date, price } = deal;
    const fee = this.#feeOf(quantity, price);
    this.cash -= direction * quantity * price + fee;
    this.fees += fee;
    const action = direction > 0 ? 'buy' : 'sell';
    this.fills.push({ orderId, symbol: instrument.symbol, action, quantity, price, fee, date, reason });
  }

  #close({ instrument, date, price }: Deal, lot: Lot, quantity: number, exitReason: FillReason): void {
    if (this.trades.length === MOST_TRADES)
      throw new WickworkError(
        'INVALID_RESULT',
        `It made more than ${MOST_TRADES} trades. Trade less, or use fewer bars.`,
      );
    const fees = quantity * lot.feePerUnit + this.#feeOf(quantity, price);
    this.trades.push({
      symbol: instrument.symbol,
      side: lot.direction > 0 ? 'long' : 'short',
      quantity,
      entryDate: lot.entryDate,
      entryPrice: lot.entryPrice,
      exitDate: date,
      exitPrice: price,
      exitReason,
      fees,
      pnl: lot.direction * quantity * (price - lot.entryPrice) - fees,
    });
    instrument.position.reduce(lot, quantity);
  }
}
