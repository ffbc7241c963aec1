import { type BacktestResult, datedCsv, type Sweep, tableCsv, tradesCsv } from '@wickwork/sdk/client';
import { download } from '../../download.ts';
import { FIGURES, type FigureName } from './figures.tsx';
import { describeParam } from './subject.tsx';

export function exportTrades(result: BacktestResult): void {
  download(`${result.name}-trades.csv`, tradesCsv(result));
}

export function exportEquity({ name, dates, equity, drawdown, buyAndHold }: BacktestResult): void {
  const curves = Object.entries({ equity, drawdown, buyAndHold }).map(([curve, values]) => [
    curve,
    (row: number) => values[row],
  ]);
  download(`${name}-equity.csv`, datedCsv(dates, Object.fromEntries(curves)));
}

export function exportSweep({ name, grid, rows }: Sweep): void {
  const swept = Object.keys(grid);
  const figures = Object.keys(FIGURES) as FigureName[];
  const cells = rows.map(({ params, metrics, error }) => [
    ...swept.map((param) => params[param]).map((value) => (typeof value === 'object' ? describeParam(value) : value)),
    ...figures.map((figure) => metrics?.[figure]),
    error?.message,
  ]);
  download(`${name}-sweep.csv`, tableCsv([...swept, ...figures, 'error'], cells));
}
