// The long parts of a backtest's answer, as one block: the equity curve, then a row of numbers for each trade.
import type { Trade } from '@wickwork/sdk';
import { FILL_REASONS, type Ledger } from '@wickwork/sdk/engine';

type LongParts = Pick<Ledger, 'equity' | 'trades'>;

export const TRADE_VALUES = 9;

export function packLedger({ equity, trades }: LongParts, symbols: readonly string[]): ArrayBuffer {
  const block = new Float64Array(equity.length + trades.length * TRADE_VALUES);
  block.set(equity);
  for (const [index, trade] of trades.entries()) {
    const { entryDate, entryPrice, exitDate, exitPrice, fees, pnl } = trade;
    const signed = trade.side === 'long' ? trade.quantity : -trade.quantity;
    const reason = FILL_REASONS.indexOf(trade.exitReason);
    const row = [symbols.indexOf(trade.symbol), signed, entryDate, entryPrice, exitDate, exitPrice, reason, fees, pnl];
    block.set(row, equity.length + index * TRADE_VALUES);
  }
  return block.buffer;
}

/** Gives nothing for a block that `packLedger` cannot have made from finite figures. */
export function unpackLedger(block: ArrayBuffer, dates: number, symbols: readonly string[]): LongParts | undefined {
  const count = (block.byteLength / 8 - dates) / TRADE_VALUES;
  if (!Number.isInteger(count) || count < 0) return undefined;
  const values = new Float64Array(block);
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return undefined;

  const trades: Trade[] = [];
  for (let at = dates; at < values.length; at += TRADE_VALUES) {
    const [which, signed, entryDate, entryPrice, exitDate, exitPrice, reason, fees, pnl] = values.subarray(at);
    const [symbol, exitReason] = [symbols[which], FILL_REASONS[reason]];
    if (symbol === undefined || exitReason === undefined) return undefined;
    const side = signed > 0 ? 'long' : 'short';
    const quantity = Math.abs(signed);
    trades.push({ symbol, side, quantity, entryDate, entryPrice, exitDate, exitPrice, exitReason, fees, pnl });
  }
  return { equity: values.subarray(0, dates), trades };
}
