import {
  type BacktestResult,
  type CsvValue,
  type CurveMetrics,
  type Sweep,
  tableCsv,
  tradesCsv,
} from '@wickwork/sdk/client';
import { showDate } from '@wickwork/sdk/engine';
import { backtestJson } from '../backtest/result-json.ts';
import { labelOf } from '../registry/version-store.ts';
import { print, printJson, printPieces, printTable, tell } from './output.ts';

export const FORMATS = ['table', 'csv', 'json'] as const;

export type Format = (typeof FORMATS)[number];

const decimal = (value: number | null) => value?.toFixed(2) ?? '-';
const percent = (value: number | null) => (value === null ? '-' : `${decimal(value * 100)}%`);
const textOf = (value: unknown) => (typeof value === 'object' ? JSON.stringify(value) : String(value));

const FIGURES: [field: keyof CurveMetrics, label: string, show: typeof decimal][] = [
  ['finalEquity', 'Final equity', decimal],
  ['totalReturn', 'Return', percent],
  ['cagr', 'CAGR', percent],
  ['volatility', 'Volatility', percent],
  ['sharpe', 'Sharpe', decimal],
  ['sortino', 'Sortino', decimal],
  ['calmar', 'Calmar', decimal],
  ['maxDrawdown', 'Max drawdown', percent],
];

export async function printBacktest(result: BacktestResult, format: Format): Promise<void> {
  for (const line of result.logs) tell(`log: ${line}`);
  for (const warning of result.warnings) tell(`warning: ${warning}`);
  if (format === 'table') return printSummary(result);
  if (format === 'json') return printPieces(backtestJson(result)).then(() => print(''));
  return printPieces(tradesCsv(result));
}

function printSummary({ name, request, symbols, dates, params, metrics, openPositions }: BacktestResult): void {
  const used = Object.entries(params).map(([param, value]) => `${param}=${textOf(value)}`);
  const span = `${showDate(dates[0])} to ${showDate(dates[dates.length - 1])}`;
  print(`${[request.name ?? name, ...used].join(' ')} on ${symbols.join(', ')}, ${span}\n`);
  printTable([
    ['', 'Strategy', 'Buy and hold'],
    ...FIGURES.map(([field, label, show]) => [label, show(metrics[field]), show(metrics.buyAndHold[field])]),
    ['Closed trades', String(metrics.trades), ''],
    ['Win rate', percent(metrics.winRate), ''],
    ['Profit factor', decimal(metrics.profitFactor), ''],
    ['Fees', decimal(metrics.fees), ''],
  ]);
  if (openPositions.length > 0) print('');
  for (const { side, quantity, symbol, entryDate, pnl } of openPositions)
    print(
      `Still open: ${side} ${Number(quantity.toPrecision(8))} ${symbol} since ${showDate(entryDate)}, pnl ${decimal(pnl)}`,
    );
}

export async function printSweep(sweep: Sweep, format: Format): Promise<void> {
  for (const ref of sweep.lookAhead) tell(`warning: ${labelOf(ref)} failed the look-ahead check.`);
  if (sweep.status !== 'done')
    tell(
      `The sweep stopped after ${sweep.completed} of ${sweep.total} backtests. ${sweep.error?.message ?? ''}`.trim(),
    );
  if (format === 'json') return printJson(sweep);

  const names = Object.keys(sweep.grid);
  const rows = sweep.rows.map(({ params, metrics, error }): CsvValue[] => [
    ...names.map((name) => params[name]).map((value) => (typeof value === 'object' ? textOf(value) : value)),
    ...FIGURES.map(([field, , show]) => metrics && (format === 'csv' ? metrics[field] : show(metrics[field]))),
    metrics?.trades,
    error?.message,
  ]);
  if (format === 'csv')
    return printPieces(tableCsv([...names, ...FIGURES.map(([field]) => field), 'trades', 'error'], rows));
  const header = [...names, ...FIGURES.map(([, label]) => label), 'Trades', ''];
  printTable([header, ...rows.map((row) => row.map((cell) => String(cell ?? '')))]);
}
