import { skipToken, useMutation, useQuery } from '@tanstack/react-query';
import type { BacktestRequest, BacktestResult, SweepRequest, SweepSummary } from '@wickwork/sdk/client';
import { nameKey } from '@wickwork/sdk/engine';
import { api } from '../../api/client.ts';
import { LARGE, usePlugins } from '../../api/queries.ts';
import { useUser } from '../../api/session.ts';
import { TOAST_ERRORS, useChange } from '../use-change.ts';
import { exportEquity } from './exports.ts';

const POLL_MS = 400;
const CHARTED_POINTS = 20_000;

const isRunning = (sweep?: SweepSummary) => sweep?.status === 'running';

/** The names of the strategies that the user can run, with the owner's where the bare name means their own. */
export function useStrategies() {
  const user = useUser();
  const plugins = usePlugins();
  const all = plugins.data?.filter(({ kind }) => kind === 'strategy') ?? [];
  const own = new Set(plugins.data?.filter(({ owner }) => owner === user.name).map(({ name }) => nameKey(name)));
  const strategies = all.map(({ owner, name }) =>
    owner !== user.name && own.has(nameKey(name)) ? `${owner}/${name}` : name,
  );
  return { plugins, strategies };
}

/** The version that a name means, which a link may have pinned. */
export const useStrategy = (name?: string) =>
  useQuery({ queryKey: ['plugins', 'resolve', name], queryFn: name ? () => api.plugins.resolve(name) : skipToken });

export const useBacktest = (request: BacktestRequest) =>
  useQuery({
    queryKey: ['plugins', 'backtest', request],
    queryFn: request.name
      ? ({ signal }) => api.backtest({ ...request, maxPoints: CHARTED_POINTS }, { signal })
      : skipToken,
    ...LARGE,
  });

/** The curves on the page may be thinned, so the backtest is run again for all of their dates. */
export const useEquityExport = ({ request }: BacktestResult) =>
  useMutation({
    mutationFn: () => api.backtest({ ...request, maxPoints: undefined }),
    onSuccess: exportEquity,
    gcTime: 0,
    ...TOAST_ERRORS,
  });

export const useSweeps = () =>
  useQuery({
    queryKey: ['sweeps', 'list'],
    queryFn: () => api.sweeps.list(),
    staleTime: 0,
    refetchInterval: ({ state }) => state.data?.some(isRunning) && 5 * POLL_MS,
  });

export const useSweep = (id: string) =>
  useQuery({
    queryKey: ['sweeps', 'one', id],
    queryFn: () => api.sweeps.get(id),
    refetchInterval: ({ state }) => isRunning(state.data) && !state.error && POLL_MS,
  });

export const useSweepStart = () => useChange('sweeps', (request: SweepRequest) => api.sweeps.start(request));

export const useSweepCancel = (id: string) => useChange('sweeps', () => api.sweeps.cancel(id));
