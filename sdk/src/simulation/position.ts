import type { Exits, FillReason, Level } from '../orders.ts';

/** 1 for a buy or a long, -1 for a sale or a short. Multiplying by it lets one rule serve both. */
export type Direction = 1 | -1;

/** Sums of fractional quantities carry rounding errors, and so do costs. A remainder this small is none. */
export const DUST = 1e-12;

/** What one fill entered. */
export class Lot {
  readonly orderId: number;
  readonly direction: Direction;
  readonly entryBar: number;
  readonly entryDate: number;
  readonly entryPrice: number;
  readonly feePerUnit: number;
  /** What is left of it. */
  quantity: number;
  /** The best price since the entry, up to the last bar that has closed. */
  best: number;
  exits: Exits | undefined;

  constructor(
    entry: Pick<Lot, 'orderId' | 'direction' | 'entryBar' | 'entryDate' | 'entryPrice' | 'feePerUnit' | 'quantity'>,
  ) {
    this.orderId = entry.orderId;
    this.direction = entry.direction;
    this.entryBar = entry.entryBar;
    this.entryDate = entry.entryDate;
    this.entryPrice = entry.entryPrice;
    this.feePerUnit = entry.feePerUnit;
    this.quantity = entry.quantity;
    this.best = entry.entryPrice;
  }

  /** The nearer of its two stops, if a price as bad as `worst` reaches it. */
  stopWithin(worst: number): { price: number; reason: FillReason } | undefined {
    const { direction } = this;
    const fixed = priceOf(this.exits?.stopLoss, this.entryPrice, -direction);
    const trailing = priceOf(this.exits?.trailingStop, this.best, -direction);
    const trails = Number.isNaN(fixed) || direction * (trailing - fixed) > 0;
    const price = trails ? trailing : fixed;
    return reaches(worst, price, -direction) ? { price, reason: trails ? 'trailingStop' : 'stopLoss' } : undefined;
  }

  /** Its profit target, if a price as good as `best` reaches it. */
  targetWithin(best: number): number | undefined {
    const price = priceOf(this.exits?.profitTarget, this.entryPrice, this.direction);
    return reaches(best, price, this.direction) ? price : undefined;
  }

  timesOutOn(bar: number): boolean {
    return bar - this.entryBar >= (this.exits?.timeoutBars ?? Number.POSITIVE_INFINITY);
  }

  follow(price: number): void {
    if (this.direction * (price - this.best) > 0) this.best = price;
  }
}

/** Whether `price` is at `level`, or past it towards `sign`. A high of 110 reaches 100 × 1.1, which is a hair more. */
export function reaches(price: number, level: number, sign: number): boolean {
  return sign * (price - level) >= -DUST * Math.abs(level);
}

function priceOf(level: Level | undefined, from: number, sign: number): number {
  if (!level) return Number.NaN;
  if ('price' in level) return level.price;
  return from + sign * ('fraction' in level ? level.fraction * Math.abs(from) : level.distance);
}

/** What is held of one symbol: lots of one direction, oldest first. */
export class Position {
  readonly lots = new Set<Lot>();
  /** The lots that have exits. The others need no look on each bar. */
  readonly guarded = new Set<Lot>();
  /** Below 0 when short. */
  quantity = 0;
  /** What the lots were entered for, before fees. */
  cost = 0;

  get entryPrice(): number {
    return this.quantity === 0 ? Number.NaN : this.cost / Math.abs(this.quantity);
  }

  add(lot: Lot, exits: Exits | undefined): void {
    this.lots.add(lot);
    this.guard(lot, exits);
    this.quantity += lot.direction * lot.quantity;
    this.cost += lot.quantity * lot.entryPrice;
  }

  guard(lot: Lot, exits: Exits | undefined): void {
    lot.exits = exits;
    if (exits) this.guarded.add(lot);
    else this.guarded.delete(lot);
  }

  reduce(lot: Lot, quantity: number): void {
    lot.quantity -= quantity;
    if (lot.quantity === 0) {
      this.lots.delete(lot);
      this.guarded.delete(lot);
    }
    const isFlat = this.lots.size === 0;
    this.quantity = isFlat ? 0 : this.quantity - lot.direction * quantity;
    this.cost = isFlat ? 0 : this.cost - quantity * lot.entryPrice;
  }
}
