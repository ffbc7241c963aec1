import type { Bar, ColumnName } from '../columns.ts';
import { closingTimes, type Market } from '../engine/feeds.ts';
import { Position } from './position.ts';
import { countBefore } from './timeline.ts';

export type NamedMarket = Market & { symbol: string };

/** A symbol that is traded: how far its bars have come, and what is held of it. */
export class Instrument {
  readonly market: NamedMarket;
  readonly symbol: string;
  readonly position = new Position();
  /** Its latest bar; -1 before the first. */
  index: number;
  /** Whether that bar is of the current date. */
  isCurrent = false;
  /** The prices that orders fill against, with gaps mended. All `NaN` on a bar without a close. */
  open = Number.NaN;
  high = Number.NaN;
  low = Number.NaN;
  close = Number.NaN;
  /** The price that a position is valued at. */
  mark = 0;
  readonly #dates: Float64Array;
  readonly #closingTimes: Float64Array;
  readonly #columns: Record<Exclude<ColumnName, 'date'>, Float64Array | undefined>;
  #bar: Bar | undefined;

  constructor(market: NamedMarket, from: number) {
    const { table } = market;
    const column = (name: ColumnName) => (table.names.includes(name) ? table.column(name) : undefined);
    this.market = market;
    this.symbol = market.symbol;
    this.index = countBefore(market, from) - 1;
    this.#dates = table.column('date');
    this.#closingTimes = closingTimes(market);
    this.#columns = {
      open: column('open'),
      high: column('high'),
      low: column('low'),
      close: column('close'),
      volume: column('volume'),
    };
  }

  /** Moves on to its bar of that date, if it has one. */
  advanceTo(date: number): void {
    this.isCurrent = this.#dates[this.index + 1] === date;
    if (!this.isCurrent) return;
    const i = ++this.index;
    const { open, high, low, close } = this.#columns;
    this.close = close ? close[i] : Number.NaN;
    this.open = open && Number.isFinite(open[i] + this.close) ? open[i] : this.close;
    this.high = Math.max(this.open, this.close, high && Number.isFinite(high[i]) ? high[i] : this.close);
    this.low = Math.min(this.open, this.close, low && Number.isFinite(low[i]) ? low[i] : this.close);
    this.#bar = undefined;
  }

  get canFill(): boolean {
    return this.isCurrent && Number.isFinite(this.close);
  }

  /** The latest bar as the data has it. */
  get bar(): Bar {
    const i = this.index;
    const { open, high, low, close, volume } = this.#columns;
    this.#bar ??= {
      date: this.#dates[i],
      open: open ? open[i] : Number.NaN,
      high: high ? high[i] : Number.NaN,
      low: low ? low[i] : Number.NaN,
      close: close ? close[i] : Number.NaN,
      volume: volume ? volume[i] : Number.NaN,
    };
    return this.#bar;
  }

  /** When the bar that many before the latest closed. */
  closingTime(ago: number): number {
    return this.index >= ago ? this.#closingTimes[this.index - ago] : Number.NEGATIVE_INFINITY;
  }

  /** The first bar on which an order placed at `time` may fill. One that was already under way would give it a past price. */
  firstBarAfter(time: number): number {
    const next = this.index + 1;
    return !this.isCurrent && this.#dates[next] < time ? next + 1 : next;
  }

  /** How many of its bars so far had closed by `time`. */
  closedBy(time: number): number {
    let count = this.index + 1;
    while (count > 0 && this.#closingTimes[count - 1] > time) count--;
    return count;
  }
}
