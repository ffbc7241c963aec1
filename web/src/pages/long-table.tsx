import { type ComponentProps, useState } from 'react';
import { Table } from '../ui/table.tsx';
import { Pager } from './pager.tsx';

const PAGE_SIZE = 500;

type LongTableProps<Row> = Omit<ComponentProps<typeof Table<Row>>, 'rowKey'>;

/** A table of any length, a page at a time. Sorting a page alone would mislead, so only a short one sorts. */
export function LongTable<Row>({ rows, columns, ...rest }: LongTableProps<Row>) {
  const [page, setPage] = useState(0);
  const shown = rows.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE);
  const places = new Map(shown.map((row, i) => [row, i]));
  return (
    <>
      <Table
        key={page}
        columns={rows.length > PAGE_SIZE ? columns.map((column) => ({ ...column, sortBy: undefined })) : columns}
        rows={shown}
        rowKey={(row) => places.get(row) ?? 0}
        {...rest}
      />
      <Pager page={page} size={PAGE_SIZE} total={rows.length} onChange={setPage} />
    </>
  );
}
