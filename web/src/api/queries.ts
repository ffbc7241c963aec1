// What several pages read. A change to plugins invalidates ['plugins'], and a change to data ['symbols'] or ['series'].
import { useQuery } from '@tanstack/react-query';
import type { Interval } from '@wickwork/sdk';
import type { VersionRef } from '@wickwork/sdk/client';
import { api } from './client.ts';

/** Every indicator that can be run by a bare name. */
export const useIndicators = () => useQuery({ queryKey: ['plugins', 'indicators'], queryFn: () => api.list() });

/** The user's own plugins and everyone's approved ones, strategies included. */
export const usePlugins = () => useQuery({ queryKey: ['plugins', 'list'], queryFn: () => api.plugins.list() });

export const useVersions = (owner: string, name: string) =>
  useQuery({ queryKey: ['plugins', 'versions', owner, name], queryFn: () => api.plugins.versions(owner, name) });

const versionQuery = ({ owner, name, version }: VersionRef) => ({
  queryKey: ['plugins', 'version', owner, name, version],
  queryFn: () => api.plugins.version({ owner, name, version }),
});

/** One version, with its source. */
export const useVersion = (ref: VersionRef) => useQuery(versionQuery(ref));

export const useSymbols = () => useQuery({ queryKey: ['symbols', 'list'], queryFn: () => api.symbols.list() });

export const useSeriesList = () => useQuery({ queryKey: ['series', 'list'], queryFn: () => api.series.list() });

/** Walking a million numbers to find that they are the same costs more than drawing them again. */
export const LARGE = { structuralSharing: false, refetchOnWindowFocus: false, gcTime: 30_000 } as const;

const barsQuery = (symbol: string, interval?: Interval) => ({
  queryKey: ['symbols', 'bars', symbol, interval],
  queryFn: ({ signal }: { signal: AbortSignal }) => api.symbols.bars(symbol, { interval }, { signal }),
  ...LARGE,
});

export const useBars = (symbol: string, interval?: Interval) => useQuery(barsQuery(symbol, interval));
