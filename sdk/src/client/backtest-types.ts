import type { BarsInput } from '../columns.ts';
import type { ErrorCode } from '../errors.ts';
import type { Interval } from '../intervals.ts';
import type { OpenPosition, Order, RejectedOrder, Trade } from '../orders.ts';
import type { ParamInput, ParamsInput } from '../params.ts';
import type { PluginInfo } from '../spec.ts';
import type { VersionRef } from './plugin-types.ts';

export interface BacktestRequest {
  /** A saved strategy: `NAME`, `owner/NAME` or `owner/NAME@3`. */
  name?: string;
  /** A strategy's source, in place of `name`. */
  source?: string;
  /** The stored symbols to trade, out of one portfolio. */
  symbols?: readonly string[];
  /** Bars to trade in place of stored ones. `symbols` may then give them a name. */
  bars?: BarsInput;
  params?: ParamsInput;
  /** Resamples the stored symbols. */
  interval?: Interval;
  /** The first date to trade, as epoch milliseconds or ISO text. Earlier bars still warm the indicators up. */
  from?: number | string;
  /** The last date to trade. */
  to?: number | string;
  /** 100,000 unless given. */
  cash?: number;
  /** The fee on each fill, in basis points of its value. */
  feeBps?: number;
  /** How far each market or stop fill moves against the strategy, in basis points. */
  slippageBps?: number;
  /** Thins the curves to at most this many dates, keeping peaks and troughs. The metrics still use every date. */
  maxPoints?: number;
  /** Runs it even though an indicator that it uses failed its look-ahead check. */
  allowLookAhead?: boolean;
}

/** What an equity curve comes to. Returns and drawdowns are fractions; a figure that is not defined is `null`. */
export interface CurveMetrics {
  finalEquity: number;
  totalReturn: number;
  cagr: number | null;
  volatility: number | null;
  sharpe: number | null;
  sortino: number | null;
  calmar: number | null;
  /** 0.25 is a fall of a quarter from a peak. */
  maxDrawdown: number;
}

export interface BacktestMetrics extends CurveMetrics {
  /** How many trades were closed. */
  trades: number;
  winRate: number | null;
  profitFactor: number | null;
  /** All that were paid, those of open positions included. */
  fees: number;
  /** How many orders were rejected. */
  rejectedOrders: number;
  buyAndHold: CurveMetrics;
}

/** Exactly what was run. */
export interface BacktestSubject {
  name: string;
  /** `null` for a source that has not been saved. */
  owner: string | null;
  version: number | null;
  spec: PluginInfo;
  /** Every custom indicator that it uses, directly or through others. */
  uses: VersionRef[];
  /** Those of them that failed their look-ahead check. If there are any, the result is not to be trusted. */
  lookAhead: VersionRef[];
}

export interface BacktestResult extends BacktestSubject {
  /** All the params, defaults included. */
  params: ParamsInput;
  symbols: string[];
  interval?: Interval;
  /** The request that runs it again, with the version, params and dates pinned. A `source` or `bars` is left out. */
  request: BacktestRequest;
  /** Closed trades, in the order in which they closed. */
  trades: Trade[];
  openPositions: OpenPosition[];
  /** Orders that still waited at the end. */
  openOrders: Order[];
  /** The first 1,000; `metrics.rejectedOrders` counts them all. */
  rejectedOrders: RejectedOrder[];
  metrics: BacktestMetrics;
  /** Every date on which a symbol has a bar. The three curves have a value for the close of each. */
  dates: Float64Array;
  equity: Float64Array;
  /** How far equity is below its peak so far, as the `DRAWDOWN` indicator gives it: -0.25 is a quarter down. */
  drawdown: Float64Array;
  /** The equity of holding the symbols in equal parts instead. */
  buyAndHold: Float64Array;
  /** What to know before believing the figures. */
  warnings: string[];
  logs: string[];
  elapsedMs: number;
}

export const BACKTEST_CURVES = ['dates', 'equity', 'drawdown', 'buyAndHold'] as const;

type Curve = (typeof BACKTEST_CURVES)[number];

export type BacktestResultJson = Omit<BacktestResult, Curve> & Record<Curve, number[]>;

/** The values to try: a list, or a range with both ends included. */
export type SweepAxis = readonly ParamInput[] | { from: number; to: number; step?: number };

export interface SweepRequest extends BacktestRequest {
  /** By param. Every combination is run, with `params` for the rest. */
  grid: Readonly<Record<string, SweepAxis>>;
}

export interface SweepRow {
  /** Its place in the grid, with the last param changing fastest. */
  index: number;
  /** All the params, defaults included. */
  params: ParamsInput;
  /** Missing if this backtest failed. */
  metrics?: BacktestMetrics;
  error?: { code: ErrorCode; message: string };
}

export type SweepStatus = 'running' | 'done' | 'cancelled' | 'failed';

export interface SweepSummary extends BacktestSubject {
  id: string;
  status: SweepStatus;
  /** Why it `failed`. */
  error?: { code: ErrorCode; message: string };
  /** With a row's `params`, this runs that row as a backtest. A `source` or `bars` is left out. */
  request: BacktestRequest;
  /** The values of each swept param, under its declared name. */
  grid: Record<string, ParamInput[]>;
  total: number;
  completed: number;
  createdAt: number;
}

export interface Sweep extends SweepSummary {
  /** Those that are completed, in the grid's order. */
  rows: SweepRow[];
}
