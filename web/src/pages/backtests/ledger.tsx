import type { BacktestResult } from '@wickwork/sdk/client';
import { useState } from 'react';
import { formatBarDate, formatNumber } from '../../format.ts';
import { Badge } from '../../ui/badge.tsx';
import { Empty } from '../../ui/states.tsx';
import { type Column, Table } from '../../ui/table.tsx';
import { Tabs } from '../../ui/tabs.tsx';
import { ORDER_COLUMNS, POSITION_COLUMNS, REJECTION_COLUMNS, TRADE_COLUMNS } from './ledger-columns.tsx';
import type { Spot } from './trades-chart.tsx';

interface LedgerProps {
  result: BacktestResult;
  spot: Spot;
  onShow(spot: Spot): void;
}

/** The trades, positions, orders and logs of a backtest. A row moves the chart to its date. */
export function Ledger({ result, spot, onShow }: LedgerProps) {
  const { trades, openPositions, openOrders, rejectedOrders, logs, metrics, symbols } = result;
  const [tab, setTab] = useState('Trades');

  function table<Row extends { symbol: string }>(
    rows: Row[],
    when: string,
    dateOf: (row: Row) => number,
    rest: Column<Row>[],
  ) {
    const show = (row: Row) => onShow({ symbol: row.symbol, date: dateOf(row) });
    const date: Column<Row> = {
      header: when,
      sortBy: dateOf,
      cell: (row) => (
        <button type="button" className="backtest-jump" title="Show it on the chart" onClick={() => show(row)}>
          {formatBarDate(dateOf(row))}
        </button>
      ),
    };
    const symbol: Column<Row> = { header: 'Symbol', sortBy: (row) => row.symbol, cell: (row) => row.symbol };
    return (
      <Table
        key={tab}
        label={tab}
        columns={[date, ...(symbols.length > 1 ? [symbol] : []), ...rest]}
        rows={rows}
        onRowClick={show}
        isSelected={(row) => row.symbol === spot.symbol && dateOf(row) === spot.date}
        maxHeight={300}
      />
    );
  }

  const sections = {
    Trades: { count: trades.length, draw: () => table(trades, 'Entry', (row) => row.entryDate, TRADE_COLUMNS) },
    'Open positions': {
      count: openPositions.length,
      draw: () => table(openPositions, 'Entry', (row) => row.entryDate, POSITION_COLUMNS),
    },
    'Open orders': {
      count: openOrders.length,
      draw: () => table(openOrders, 'Placed', (row) => row.date, ORDER_COLUMNS),
    },
    'Rejected orders': {
      count: metrics.rejectedOrders,
      draw: () => table(rejectedOrders, 'Rejected', (row) => row.rejectedDate, REJECTION_COLUMNS),
    },
    Logs: { count: logs.length, draw: () => <pre className="backtest-logs">{logs.join('\n')}</pre> },
  };
  const tabs = Object.entries(sections).map(([id, { count }]) => ({
    id,
    label: (
      <>
        {id}{' '}
        {count > 0 && <Badge tone={id === 'Rejected orders' ? 'warning' : 'neutral'}>{formatNumber(count, 0)}</Badge>}
      </>
    ),
  }));
  const { count, draw } = sections[tab as keyof typeof sections];

  return (
    <div className="backtest-ledger dense-table">
      <Tabs label="Ledger" tabs={tabs} selected={tab} onSelect={setTab}>
        {count > 0 ? draw() : <Empty title={`No ${tab.toLowerCase()}`} />}
      </Tabs>
    </div>
  );
}
