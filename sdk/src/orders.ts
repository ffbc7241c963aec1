/** How far a price is from another: as a fraction of that one (0.05 is 5%), or in the price's own units. */
export type Offset = { fraction: number } | { distance: number };

/** A price, or an offset from the entry price. */
export type Level = Offset | { price: number };

/** The ways out of an entry. Whichever comes first closes it, and the others lapse. */
export interface Exits {
  profitTarget?: Level;
  stopLoss?: Level;
  /** A stop that follows the best price since the entry. */
  trailingStop?: Offset;
  /** Closes it at the open, this many bars after the bar of the entry. */
  timeoutBars?: number;
}

/** With neither `limit` nor `stop`, an order fills at the next bar's open. */
export interface OrderTerms {
  /** One of the backtest's symbols; `ctx.symbol` unless given. */
  symbol?: string;
  /** Fills at this price or a better one. */
  limit?: number;
  /** Fills once the price has moved this far: up to it for a buy, down to it for a sale. */
  stop?: number;
  /** Lapses after this many bars. Without it, an order waits until it fills or is cancelled. */
  validBars?: number;
}

export type OrderSize =
  | { quantity: number; equityFraction?: undefined; lotSize?: undefined }
  | {
      /** Spends this share of equity, fee included: 1 is all of it. The quantity is worked out at the fill. */
      equityFraction: number;
      /** Rounds the quantity down to a multiple of this: 1 for whole shares. */
      lotSize?: number;
      quantity?: undefined;
    };

export type OrderRequest = OrderSize & OrderTerms & Exits;

/** An order that has been placed. */
export interface Order {
  id: number;
  symbol: string;
  action: 'buy' | 'sell' | 'close';
  /** The bar on which it was placed. */
  date: number;
  quantity?: number;
  equityFraction?: number;
  limit?: number;
  stop?: number;
}

export interface RejectedOrder extends Order {
  /** The bar on which it would have filled. */
  rejectedDate: number;
  reason: string;
}

export const FILL_REASONS = ['order', 'profitTarget', 'stopLoss', 'trailingStop', 'timeout'] as const;

/** An order of the strategy's, or one of the exits. */
export type FillReason = (typeof FILL_REASONS)[number];

export interface Fill {
  /** For an exit, the order whose entry it closed. */
  orderId: number;
  symbol: string;
  action: 'buy' | 'sell';
  quantity: number;
  /** With slippage. */
  price: number;
  fee: number;
  date: number;
  reason: FillReason;
}

interface Entry {
  symbol: string;
  side: 'long' | 'short';
  /** Above 0 for either side. */
  quantity: number;
  entryDate: number;
  entryPrice: number;
  fees: number;
  /** Net of `fees`. */
  pnl: number;
}

/** An entry, or a part of one, that has been closed. */
export interface Trade extends Entry {
  exitDate: number;
  exitPrice: number;
  exitReason: FillReason;
}

/** What was still held of a symbol at the end, valued at its last close. Of several entries: the first date and the average price. */
export interface OpenPosition extends Entry {
  lastPrice: number;
}
