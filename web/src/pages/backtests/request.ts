import type { BacktestRequest } from '@wickwork/sdk/client';
import { DAY, isInterval } from '@wickwork/sdk/engine';
import { readParams } from '../../paths.ts';

const NUMBERS = ['cash', 'feeBps', 'slippageBps'] as const;
const DATES = ['from', 'to'] as const;

/** A backtest as its form and its URL hold it. The dates are whole days, such as `2024-01-31`. */
export interface Setup extends Omit<BacktestRequest, 'source' | 'bars' | 'from' | 'to'> {
  symbols: readonly string[];
  from?: string;
  to?: string;
}

export function readSetup(query: URLSearchParams): Setup {
  const symbols = query.getAll('symbol');
  const interval = query.get('interval');
  const setup: Setup = {
    name: query.get('strategy') || undefined,
    symbols: symbols.length > 0 ? symbols : ['AAPL'],
    params: readParams(query.get('params')),
    interval: isInterval(interval) ? interval : undefined,
    allowLookAhead: query.get('allowLookAhead') === 'true',
  };
  for (const field of NUMBERS) if (query.get(field)) setup[field] = Number(query.get(field));
  for (const field of DATES) setup[field] = query.get(field) || undefined;
  return setup;
}

export function backtestPath({ name, symbols, params = {}, interval, allowLookAhead, ...rest }: Setup): string {
  const query = new URLSearchParams(name ? { strategy: name } : {});
  for (const symbol of symbols) query.append('symbol', symbol);
  if (Object.keys(params).length > 0) query.set('params', JSON.stringify(params));
  if (interval) query.set('interval', interval);
  for (const field of [...NUMBERS, ...DATES]) if (rest[field] !== undefined) query.set(field, String(rest[field]));
  if (allowLookAhead) query.set('allowLookAhead', 'true');
  return `/backtests?${query}`;
}

/** The last day counts to its end, or its intraday bars would be left out. */
export function requestOf({ to, ...setup }: Setup): BacktestRequest {
  return { ...setup, to: to && /^\d{4}-\d\d-\d\d$/.test(to) ? Date.parse(to) + DAY - 1 : to };
}

export function setupOf({ symbols = [], from, to, ...request }: BacktestRequest): Setup {
  const isDayBound = (date: number) => date % DAY === 0 || (date + 1) % DAY === 0;
  const write = (date?: number | string) =>
    typeof date === 'number' ? new Date(date).toISOString().slice(0, isDayBound(date) ? 10 : undefined) : date;
  return { ...request, symbols, from: write(from), to: write(to) };
}

export const sweepPath = ({ id }: { id: string }) => `/backtests/sweeps/${encodeURIComponent(id)}`;
