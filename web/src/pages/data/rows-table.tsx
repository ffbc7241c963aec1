import type { BarInput } from '@wickwork/sdk';
import { COLUMNS } from '@wickwork/sdk/engine';
import { formatBarDate, formatNumber } from '../../format.ts';
import { type Column, Table } from '../../ui/table.tsx';
import { columnName, type Shelf } from './shelves.ts';

interface RowsTableProps {
  label: string;
  shelf: Shelf;
  /** A row without a date stands for those that are left out. */
  rows: readonly BarInput[];
  /** The file's own name for each column. */
  origins?: Partial<Record<string, string>>;
  maxHeight?: number;
}

const MOST_DIGITS = 10;

/** As many decimals as the number was written with, so that it can be compared with its file. */
function decimalsOf(value: number | null | undefined): number {
  if (!value) return 0;
  const [digits, exponent] = Number(value.toPrecision(MOST_DIGITS)).toExponential().split('e');
  return Math.min(20, Math.max(0, (digits.split('.')[1]?.length ?? 0) - Number(exponent)));
}

export function RowsTable({ label, shelf, rows, origins = {}, maxHeight }: RowsTableProps) {
  const columns = COLUMNS.filter((name) => name in (rows[0] ?? {})).map((name): Column<BarInput> => {
    const own = columnName(shelf, name);
    const origin = origins[name]?.toLowerCase() === own ? undefined : origins[name];
    const header =
      own[0].toUpperCase() + own.slice(1) + (name === 'date' ? ' (UTC)' : '') + (origin ? ` ← ${origin}` : '');
    if (name === 'date') {
      const cell = ({ date }: BarInput) => (date === undefined ? '⋮' : formatBarDate(Number(date)));
      return { header, cell: (row) => <span className="one-line">{cell(row)}</span> };
    }
    const decimals = Math.max(...rows.map((row) => decimalsOf(row[name])));
    return { header, align: 'end', cell: (row) => (row.date === undefined ? '' : formatNumber(row[name], decimals)) };
  });
  return (
    <div className="dense-table">
      <Table label={label} columns={columns} rows={rows} rowKey={({ date }) => String(date)} maxHeight={maxHeight} />
    </div>
  );
}
