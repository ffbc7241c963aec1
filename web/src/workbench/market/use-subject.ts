import { useQuery } from '@tanstack/react-query';
import type { Interval, ParamsInput, PluginInfo } from '@wickwork/sdk';
import type { BacktestResult, RunResult } from '@wickwork/sdk/client';
import { useEffect, useState } from 'react';
import { hasCode, isTransient } from '../../api/client.ts';
import { LARGE } from '../../api/queries.ts';
import type { Drawable } from '../../chart/scene.ts';
import { fittingParams } from '../../plugin/params-form.tsx';
import { type Market, sameMarket, type View } from './view.ts';

/** What came of running the open indicator or strategy, on the bars that it names. */
export interface Run extends Market {
  spec: PluginInfo;
  logs: string[];
  elapsedMs: number;
  timeoutMs?: number;
  /** An indicator's outputs, or a strategy's equity. */
  result: Drawable;
  backtest?: BacktestResult;
}

export type Runner = (market: Market, params: ParamsInput, signal: AbortSignal) => Promise<Run>;

export function indicatorRun({ symbol }: Market, result: RunResult): Run {
  const { interval, spec, logs, elapsedMs, timeoutMs } = result;
  return { symbol, interval, spec, logs, elapsedMs, timeoutMs, result };
}

export function strategyRun({ symbol }: Market, backtest: BacktestResult): Run {
  const { name, interval, spec, params, logs, elapsedMs, dates, equity, buyAndHold } = backtest;
  const outputs = {
    equity: { label: 'Equity', valueType: 'NUMBER', plot: 'line' },
    buyAndHold: { label: 'Buy and hold', valueType: 'NUMBER', plot: 'line', color: '#8a92a6' },
  } as const;
  const result: Drawable = {
    ...{ name, params, dates, offsets: {} },
    spec: { ...spec, valueType: 'NUMBER', outputs },
    outputs: { equity, buyAndHold },
  };
  return { symbol, interval, spec, logs, elapsedMs, result, backtest };
}

/** The indicator or strategy that a view is about. */
export interface Subject {
  /** The last run that succeeded. It outlasts a failure, so the chart stays while the code is broken. */
  good?: Run;
  /** The spec as it was saved, which serves the form until a run has succeeded. */
  savedSpec?: PluginInfo;
  /** Why the last run failed, if it did. */
  error?: Error;
  isRunning: boolean;
  /** The interval that its own params chose. */
  ownInterval?: Interval;
  /** Runs it again soon, as there are new bars. */
  refresh(): void;
}

const REFRESH_MS = 500;
const RETRY_MS = 3000;

/**
 * Runs the open code whenever it or the view changes. `code` stands for what `runner` runs, and nothing is run
 * without it. An answer belongs to the request that asked for it, so a slow one can never replace a newer one.
 */
export function useSubject(code: string | undefined, runner: Runner, { symbol, interval, params }: View): Subject {
  const asked = { symbol, interval };
  const { data, error, isFetching, refetch } = useQuery({
    queryKey: ['plugins', 'subject', code, asked, params],
    queryFn: async ({ signal }) => ({
      asked,
      run: await runFitting((values) => runner(asked, values, signal), params),
    }),
    enabled: code !== undefined,
    refetchInterval: ({ state }) => isTransient(state.error) && RETRY_MS,
    ...LARGE,
    gcTime: 0,
  });

  const [last, setLast] = useState<{ data?: typeof data; error?: Error }>({});
  if (error && error !== last.error) setLast({ data: last.data, error });
  else if (!error && data && (data !== last.data || last.error)) setLast({ data });

  // Bars may come faster than runs finish, so one run at a time catches up with all of them.
  const [isBehind, setBehind] = useState(false);
  useEffect(() => {
    if (!isBehind || isFetching) return undefined;
    const timer = setTimeout(() => {
      setBehind(false);
      if (code !== undefined) void refetch();
    }, REFRESH_MS);
    return () => clearTimeout(timer);
  }, [isBehind, isFetching, refetch, code]);

  return {
    good: last.data?.run,
    error: last.error,
    isRunning: isFetching,
    ownInterval: sameMarket(last.data?.asked, asked) ? last.data?.run.interval : undefined,
    refresh: () => setBehind(true),
  };
}

/** A value in the form may be for a param that the code has since dropped or narrowed. The code wins. */
async function runFitting(run: (params: ParamsInput) => Promise<Run>, params: ParamsInput): Promise<Run> {
  try {
    return await run(params);
  } catch (error) {
    if (!hasCode(error, 'INVALID_PARAMS') || Object.keys(params).length === 0) throw error;
    const plain = await run({});
    const fitting = fittingParams(plain.spec.params, params);
    return Object.keys(fitting).length > 0 ? run(fitting) : plain;
  }
}
