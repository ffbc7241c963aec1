import type { BacktestResult } from '@wickwork/sdk/client';
import { useEffect, useMemo, useState } from 'react';
import { useBars } from '../../api/queries.ts';
import { Chart } from '../../chart/chart.tsx';
import { createCursor } from '../../chart/cursor.ts';
import { tradeMarkers } from '../../chart/trade-markers.ts';
import { useSymbolInfo } from '../../plugin/market-pickers.tsx';
import { Loaded } from '../../ui/states.tsx';
import { ZOOM_HINT } from '../chart-box.tsx';

/** A place on the price chart. Without a date, it is the latest trade. */
export interface Spot {
  symbol: string;
  date?: number;
}

/** A symbol's bars with a backtest's entries and exits. It fills its parent. */
export function TradesChart({ result, spot }: { result: BacktestResult; spot: Spot }) {
  const { symbol } = spot;
  const bars = useBars(symbol, result.interval);
  const timeZone = useSymbolInfo(symbol)?.timeZone;
  const markers = useMemo(() => tradeMarkers(result, symbol), [result, symbol]);
  const focusDate = spot.date ?? markers.at(-1)?.date;

  const [cursor] = useState(createCursor);
  useEffect(() => {
    if (bars.data && spot.date !== undefined) cursor.set({ date: spot.date, by: 'table' });
  }, [cursor, spot, bars.data]);

  return (
    <Loaded query={bars}>
      {(columns) => (
        <Chart title={symbol} bars={columns} {...{ timeZone, markers, focusDate, cursor }} status={ZOOM_HINT} />
      )}
    </Loaded>
  );
}
