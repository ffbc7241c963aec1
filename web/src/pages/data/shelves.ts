import { useMutation, useQuery } from '@tanstack/react-query';
import type { Columns } from '@wickwork/sdk';
import { datedCsv, type SymbolChange, type SymbolInfo } from '@wickwork/sdk/client';
import { COLUMNS, readBars } from '@wickwork/sdk/engine';
import { api, queryClient } from '../../api/client.ts';
import { LARGE } from '../../api/queries.ts';
import { download } from '../../download.ts';
import { useChange } from '../use-change.ts';

/** Symbols and outside series are kept alike. The name is also the client's, the query key's and the URL's. */
export type Shelf = 'symbols' | 'series';

export const WORDS = {
  symbols: { title: 'Symbols', one: 'Symbol', row: 'bar' },
  series: { title: 'Outside series', one: 'Series', row: 'value' },
} as const;

export const shelfPath = (shelf: Shelf) => (shelf === 'symbols' ? '/data' : '/data/series');

export const datasetPath = (shelf: Shelf, name: string) => `/data/${shelf}/${encodeURIComponent(name)}`;

/** A series' values are held as closes. */
export const columnName = (shelf: Shelf, column: string) =>
  shelf === 'series' && column === 'close' ? 'value' : column;

export const useShelf = (shelf: Shelf, everyone = false) =>
  useQuery({
    queryKey: everyone ? [shelf, 'list', 'everyone'] : [shelf, 'list'],
    queryFn: () => api[shelf].list({ all: everyone || undefined }),
  });

async function readRows(shelf: Shelf, name: string): Promise<Columns> {
  if (shelf === 'symbols') return api.symbols.bars(name);
  return readBars((await api.series.values(name)).map(({ date, value }) => ({ date, close: value })));
}

export const useRows = (shelf: Shelf, name: string) =>
  useQuery({ queryKey: [shelf, 'rows', name], queryFn: () => readRows(shelf, name), ...LARGE });

export async function exportRows(shelf: Shelf, name: string): Promise<void> {
  const rows = await readRows(shelf, name);
  const columns = COLUMNS.filter((column) => column !== 'date' && rows[column]).map((column) => [
    columnName(shelf, column),
    (row: number) => rows[column]?.[row],
  ]);
  download(`${name}.csv`, datedCsv(rows.date, Object.fromEntries(columns)));
}

export const useUpdate = (shelf: Shelf, { symbol }: SymbolInfo) =>
  useChange(shelf, (change: SymbolChange) => api[shelf].update(symbol, change));

/** Only the lists are read again at once: the rows that are still on the page are no longer there to read. */
export const useRemoval = (shelf: Shelf, { symbol }: SymbolInfo) =>
  useMutation({
    mutationFn: () => api[shelf].remove(symbol),
    onSuccess() {
      void queryClient.invalidateQueries({ queryKey: [shelf], refetchType: 'none' });
      void queryClient.refetchQueries({ queryKey: [shelf, 'list'], type: 'active' });
    },
  });
