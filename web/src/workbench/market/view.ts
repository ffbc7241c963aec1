import type { Interval, ParamsInput } from '@wickwork/sdk';
import type { IndicatorCall } from '@wickwork/sdk/client';
import { isInterval } from '@wickwork/sdk/engine';
import { useSearchParams } from 'react-router';
import { readCall, readParams, writeCall } from '../../paths.ts';

const DEFAULT_SYMBOL = 'AAPL';

/** Which bars. No interval means as they are stored. */
export interface Market {
  symbol: string;
  interval?: Interval;
}

export const sameMarket = (a?: Market, b?: Market) => a?.symbol === b?.symbol && a?.interval === b?.interval;

/** All that a view keeps in its URL's query. */
export interface View extends Market {
  /** The indicators that were added to the chart. */
  overlays: IndicatorCall[];
  /** Those of the indicator or strategy that is open. */
  params: ParamsInput;
  tab?: string;
  /** The version that the history is open at. */
  history?: string;
}

export type ChangeView = (change: Partial<View>, options?: { replace: boolean }) => void;

function readView(query: URLSearchParams): View {
  const interval = query.get('interval');
  return {
    symbol: query.get('symbol') || DEFAULT_SYMBOL,
    interval: isInterval(interval) ? interval : undefined,
    overlays: query.getAll('with').map(readCall),
    params: readParams(query.get('params')),
    tab: query.get('tab') ?? undefined,
    history: query.get('history') ?? undefined,
  };
}

function writeView({ symbol, overlays, params, ...rest }: View): URLSearchParams {
  const query = new URLSearchParams(symbol === DEFAULT_SYMBOL ? {} : { symbol });
  for (const [name, value] of Object.entries(rest)) if (value !== undefined) query.set(name, value);
  for (const call of overlays) query.append('with', writeCall(call));
  if (Object.keys(params).length > 0) query.set('params', JSON.stringify(params));
  return query;
}

/** The query as it will be after a change. It starts from the address bar, which is ahead of React's last render. */
export function changedQuery(change: Partial<View>): URLSearchParams {
  return writeView({ ...readView(new URLSearchParams(location.search)), ...change });
}

/** A change is a step for Back unless it says `replace`. */
export function useView(): [View, ChangeView] {
  const [query, setQuery] = useSearchParams();
  return [readView(query), (change, options) => setQuery(changedQuery(change), options)];
}

/** The part of the query that a link to another indicator keeps, so that the chart stays on its bars. */
export function useCarriedQuery(): string {
  const [{ symbol, interval, overlays }] = useView();
  return String(writeView({ symbol, interval, overlays, params: {} }));
}
