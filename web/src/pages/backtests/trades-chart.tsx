import type { BacktestResult } from '@wickwork/sdk/client';
import { useMemo } from 'react';
import { useBars } from '../../api/queries.ts';
import { Chart } from '../../chart/chart.tsx';
import { useSymbolInfo } from '../../plugin/market-pickers.tsx';
import { Loaded } from '../../ui/states.tsx';
import { ZOOM_HINT } from '../chart-box.tsx';
import { tradeMarkers } from './trade-markers.ts';

interface TradesChartProps {
  result: BacktestResult;
  symbol: string;
  /** The latest trade, unless given. */
  focusDate?: number;
}

/** A symbol's bars with a backtest's entries and exits. It fills its parent. */
export function TradesChart({ result, symbol, focusDate }: TradesChartProps) {
  const bars = useBars(symbol, result.interval);
  const timeZone = useSymbolInfo(symbol)?.timeZone;
  const markers = useMemo(() => tradeMarkers(result, symbol), [result, symbol]);
  const focus = focusDate ?? markers.at(-1)?.date;
  return (
    <Loaded query={bars}>
      {(columns) => (
        <Chart
          title={symbol}
          bars={columns}
          timeZone={timeZone}
          markers={markers}
          focusDate={focus}
          status={ZOOM_HINT}
        />
      )}
    </Loaded>
  );
}
