import type { SymbolInfo } from '@wickwork/sdk/client';
import { Link } from 'react-router';
import { useUser } from '../../api/session.ts';
import { formatNumber } from '../../format.ts';
import { Badge } from '../../ui/badge.tsx';
import { type Column, Table } from '../../ui/table.tsx';
import { DatasetMenu } from './dataset-menu.tsx';
import { describeRange, describeStep } from './describe.ts';
import { datasetPath, type Shelf, useShelf, WORDS } from './shelves.ts';

const keyOf = ({ owner, symbol }: SymbolInfo) => `${owner ?? ''}/${symbol}`;

export function ShelfTable({ shelf, rows }: { shelf: Shelf; rows: SymbolInfo[] }) {
  const user = useUser();
  // An admin can list and share other users' data, but reads only what the bare name means to them.
  const readable = new Set(useShelf(shelf).data?.map(keyOf));
  const isReadable = (info: SymbolInfo) => readable.has(keyOf(info));
  const nearness = ({ owner }: SymbolInfo) => (owner === user.name ? 0 : owner === null ? 2 : 1);
  const isBars = shelf === 'symbols';

  const columns: Column<SymbolInfo>[] = [
    {
      header: WORDS[shelf].one,
      sortBy: ({ symbol }) => symbol,
      cell: (info) =>
        isReadable(info) ? (
          <Link className="row-title" to={datasetPath(shelf, info.symbol)} title={info.description}>
            {info.symbol}
          </Link>
        ) : (
          <strong>{info.symbol}</strong>
        ),
    },
    { header: 'Owner', sortBy: ({ owner }) => owner, cell: (info) => <Owner info={info} /> },
    {
      header: isBars ? 'Bars' : 'Values',
      align: 'end',
      sortBy: ({ count }) => count,
      cell: ({ count }) => formatNumber(count, 0),
    },
    {
      header: 'Range',
      sortBy: ({ lastDate }) => lastDate,
      cell: (info) => <span className="one-line">{describeRange(info)}</span>,
    },
    { header: isBars ? 'Bar length' : 'Spacing', sortBy: ({ step }) => step, cell: ({ step }) => describeStep(step) },
    { header: 'Time zone', cell: ({ timeZone }) => timeZone },
    {
      header: 'Actions',
      hideHeader: true,
      cell: (info) => (
        <div className="row-actions">
          <DatasetMenu shelf={shelf} info={info} readable={isReadable(info)} />
        </div>
      ),
    },
  ];
  return (
    <Table
      label={WORDS[shelf].title}
      columns={columns}
      rows={rows.toSorted((a, b) => nearness(a) - nearness(b))}
      rowKey={keyOf}
    />
  );
}

export function Owner({ info: { owner, shared } }: { info: SymbolInfo }) {
  if (owner === null) return <Badge>sample</Badge>;
  return (
    <>
      {owner} {shared && <Badge tone="info">shared</Badge>}
    </>
  );
}
