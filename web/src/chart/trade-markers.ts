import type { BacktestResult } from '@wickwork/sdk/client';
import type { ChartMarker } from './draw-markers.ts';

const BUY = { side: 'below', shape: 'arrowUp', color: 'accent' } as const;
const SELL = { side: 'above', shape: 'arrowDown', color: 'warning' } as const;

/** Where a backtest got into and out of a symbol. */
export function tradeMarkers({ trades, openPositions }: BacktestResult, symbol: string): ChartMarker[] {
  const markers = [...trades, ...openPositions]
    .filter((trade) => trade.symbol === symbol)
    .flatMap((trade) => {
      const isLong = trade.side === 'long';
      const entry = {
        ...(isLong ? BUY : SELL),
        text: isLong ? 'Buy' : 'Short',
        date: trade.entryDate,
        price: trade.entryPrice,
      };
      if (!('exitDate' in trade)) return [entry];
      return [
        entry,
        { ...(isLong ? SELL : BUY), text: isLong ? 'Sell' : 'Cover', date: trade.exitDate, price: trade.exitPrice },
      ];
    });
  // One fill may open or close several trades.
  return [...new Map(markers.map((marker) => [`${marker.date} ${marker.text} ${marker.price}`, marker])).values()];
}
