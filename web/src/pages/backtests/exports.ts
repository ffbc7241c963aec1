import { type BacktestResult, datedCsv, type Sweep } from '@wickwork/sdk/client';
import { download } from '../../download.ts';
import { isoDate, tableCsv } from '../table-csv.ts';
import { FIGURES, type FigureName } from './figures.tsx';
import { describeParam } from './subject.tsx';

const TRADE_FIELDS = [
  'symbol',
  'side',
  'quantity',
  'entryDate',
  'entryPrice',
  'exitDate',
  'exitPrice',
  'exitReason',
  'fees',
  'pnl',
] as const;

export function exportTrades({ name, trades }: BacktestResult): void {
  const rows = trades.map((trade) =>
    TRADE_FIELDS.map((field) => (field === 'entryDate' || field === 'exitDate' ? isoDate(trade[field]) : trade[field])),
  );
  download(`${name}-trades.csv`, tableCsv(TRADE_FIELDS, rows));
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
