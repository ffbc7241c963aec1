import type { Sweep, SweepRow } from '@wickwork/sdk/client';
import { Link, useNavigate } from 'react-router';
import { type Column, Table } from '../../ui/table.tsx';
import { FIGURES, type FigureName, FigureValue } from './figures.tsx';
import { describeParam } from './subject.tsx';

const SHOWN: FigureName[] = [
  'totalReturn',
  'cagr',
  'maxDrawdown',
  'sharpe',
  'sortino',
  'trades',
  'winRate',
  'profitFactor',
];

/** While a sweep runs, the table is drawn again several times a second. */
const MOST_WHILE_RUNNING = 100;

export interface SweepViewProps {
  sweep: Sweep;
  /** Where a row's own backtest is. */
  pathOf(row: SweepRow): string;
}

export function SweepTable({ sweep: { grid, rows, status }, pathOf }: SweepViewProps) {
  const navigate = useNavigate();
  const returnOf = ({ metrics }: SweepRow) => metrics?.totalReturn ?? -Number.MAX_VALUE;
  const shown =
    status === 'running' ? rows.toSorted((a, b) => returnOf(b) - returnOf(a)).slice(0, MOST_WHILE_RUNNING) : rows;

  const params = Object.keys(grid).map(
    (name): Column<SweepRow> => ({
      header: name,
      sortBy: ({ params: { [name]: value } }) => (typeof value === 'number' ? value : describeParam(value)),
      cell: (row) => <strong>{describeParam(row.params[name])}</strong>,
    }),
  );
  const figures = SHOWN.map(
    (name): Column<SweepRow> => ({
      header: FIGURES[name].label,
      align: 'end',
      sortBy: ({ metrics }) => metrics?.[name],
      cell: ({ metrics }) => <FigureValue name={name} value={metrics?.[name]} />,
    }),
  );
  const failure: Column<SweepRow> = {
    header: 'Why it failed',
    cell: ({ error }) => <span className="negative user-text">{error?.message}</span>,
  };
  const link: Column<SweepRow> = {
    header: 'Its backtest',
    hideHeader: true,
    align: 'end',
    cell: (row) => <Link to={pathOf(row)}>Open</Link>,
  };

  return (
    <div className="dense-table">
      <Table
        label="Results"
        columns={[...params, ...figures, ...(rows.some(({ error }) => error) ? [failure] : []), link]}
        rows={shown}
        rowKey={({ index }) => index}
        initialSort={{ header: FIGURES.totalReturn.label, descending: true }}
        onRowClick={(row) => navigate(pathOf(row))}
        maxHeight="70dvh"
      />
    </div>
  );
}
