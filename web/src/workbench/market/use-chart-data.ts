import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { Columns } from '@wickwork/sdk';
import type { LiveUpdate } from '@wickwork/sdk/client';
import { useState } from 'react';
import { api, queryClient } from '../../api/client.ts';
import { LARGE } from '../../api/queries.ts';
import { createCursor } from '../../chart/cursor.ts';
import { useSymbolInfo } from '../../plugin/market-pickers.tsx';
import { mergeBars, mergePoints } from './live-merge.ts';
import { type Overlays, runOverlays } from './overlays.ts';
import { useLive } from './use-live.ts';
import type { Subject } from './use-subject.ts';
import { type Market, sameMarket, type View } from './view.ts';

export type ChartData = ReturnType<typeof useChartData>;

type MarketBars = Market & { bars: Columns };

/**
 * The bars of a view and all that is drawn on them, kept up to date as bars come in. The old picture stays until
 * new bars are there, and a result is only ever given with the bars that it was computed on.
 */
export function useChartData(view: View, subject?: Subject) {
  const { symbol } = view;
  const [cursor] = useState(createCursor);
  const timeZone = useSymbolInfo(symbol)?.timeZone;

  const asked = { symbol, interval: view.interval ?? subject?.ownInterval };
  const overlaysKey = ['plugins', 'overlays', asked, view.overlays, !subject];
  const added = useQuery({
    queryKey: overlaysKey,
    queryFn: ({ signal }) => runOverlays(view.overlays, asked, !subject, signal),
    placeholderData: keepPreviousData,
    ...LARGE,
    gcTime: 0,
  });

  const led = !subject && added.data?.symbol === symbol && !added.isPlaceholderData ? added.data.interval : undefined;
  const market = { symbol, interval: asked.interval ?? led };
  const barsKey = ['symbols', 'chart', market];
  const loaded = useQuery({
    queryKey: barsKey,
    queryFn: async ({ signal }): Promise<MarketBars> => ({
      ...market,
      bars: await api.symbols.bars(symbol, { interval: market.interval }, { signal }),
    }),
    placeholderData: keepPreviousData,
    ...LARGE,
  });

  const shown = loaded.data;
  const overlays = sameMarket(added.data, shown) ? (added.data?.overlays ?? []) : [];
  const running = overlays.filter(({ result }) => result);
  const isSettled = shown && !loaded.isPlaceholderData && added.data && !added.isPlaceholderData;

  function reload() {
    void loaded.refetch();
    void added.refetch();
    subject?.refresh();
  }

  function onUpdate({ bars, indicators, reload: isStale }: LiveUpdate) {
    const have = queryClient.getQueryData<MarketBars>(barsKey);
    if (isStale || !have) return reload();
    const last = have.bars.date.length - 1;
    const isKnown = bars.every((bar) =>
      Object.entries(bar).every(([name, value]) =>
        Object.is(have.bars[name as keyof Columns]?.[last], value ?? Number.NaN),
      ),
    );
    if (!isKnown) {
      queryClient.setQueryData<MarketBars>(barsKey, { ...have, bars: mergeBars(have.bars, bars) });
      subject?.refresh();
    }
    if (indicators.some(({ error, version }, i) => error || version !== running[i]?.result?.version)) {
      return void added.refetch();
    }
    queryClient.setQueryData<Overlays>(overlaysKey, (before) => {
      let next = 0;
      const merged = before?.overlays.map(({ result, ...overlay }) => ({
        ...overlay,
        result: result && mergePoints(result, indicators[next++]?.points ?? []),
      }));
      return before && merged && { ...before, overlays: merged };
    });
  }

  const liveState = useLive(isSettled ? { ...market, indicators: running.map(({ call }) => call) } : undefined, {
    from: () => shown?.bars.date.at(-1),
    onUpdate,
    onRefused: reload,
  });

  return {
    market: shown,
    bars: shown?.bars,
    timeZone,
    /** The open indicator's or strategy's last good run, if that was on these bars. */
    run: sameMarket(subject?.good, shown) ? subject?.good : undefined,
    overlays,
    isLoading: loaded.isPlaceholderData || added.isPlaceholderData,
    error: loaded.error ?? added.error,
    reload,
    liveState,
    cursor,
  };
}
