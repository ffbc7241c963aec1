import type { FillReason, OpenPosition, Order, RejectedOrder, Trade } from '@wickwork/sdk/client';
import { formatBarDate, formatNumber, formatPercent } from '../../format.ts';
import type { Column } from '../../ui/table.tsx';
import { Signed } from './figures.tsx';

type Holding = Trade | OpenPosition;

const EXITS: Record<FillReason, string> = {
  order: 'order',
  profitTarget: 'profit target',
  stopLoss: 'stop loss',
  trailingStop: 'trailing stop',
  timeout: 'time-out',
};

const formatQuantity = (quantity: number) => formatNumber(quantity, Number.isInteger(quantity) ? 0 : undefined);

function numbers<Row>(header: string, read: (row: Row) => number | undefined): Column<Row> {
  return { header, align: 'end', sortBy: read, cell: (row) => formatNumber(read(row)) };
}

const returnOf = ({ pnl, quantity, entryPrice }: Holding) => pnl / Math.abs(quantity * entryPrice);

const ENTRY: Column<Holding>[] = [
  { header: 'Side', sortBy: ({ side }) => side, cell: ({ side }) => side },
  {
    header: 'Quantity',
    align: 'end',
    sortBy: ({ quantity }) => quantity,
    cell: ({ quantity }) => formatQuantity(quantity),
  },
  numbers('Entry price', ({ entryPrice }) => entryPrice),
];

const OUTCOME: Column<Holding>[] = [
  {
    header: 'P&L',
    align: 'end',
    sortBy: ({ pnl }) => pnl,
    cell: ({ pnl }) => <Signed value={pnl}>{formatNumber(pnl, 2)}</Signed>,
  },
  {
    header: 'Return',
    align: 'end',
    sortBy: returnOf,
    cell: (row) => <Signed value={row.pnl}>{formatPercent(returnOf(row))}</Signed>,
  },
];

export const TRADE_COLUMNS: Column<Trade>[] = [
  {
    header: 'Exit',
    sortBy: ({ exitDate }) => exitDate,
    cell: ({ exitDate, exitReason }) => (
      <>
        <span className="one-line">{formatBarDate(exitDate)}</span>{' '}
        {exitReason !== 'order' && <span className="muted one-line">{EXITS[exitReason]}</span>}
      </>
    ),
  },
  ...ENTRY,
  numbers('Exit price', ({ exitPrice }) => exitPrice),
  ...OUTCOME,
];

export const POSITION_COLUMNS: Column<OpenPosition>[] = [
  ...ENTRY,
  numbers('Last price', ({ lastPrice }) => lastPrice),
  ...OUTCOME,
];

function describeOrder({ action, quantity, equityFraction, limit, stop }: Order): string {
  const parts = [
    action,
    quantity !== undefined && formatQuantity(quantity),
    equityFraction !== undefined && `${formatPercent(equityFraction, 1)} of equity`,
    stop !== undefined && `stop ${formatNumber(stop)}`,
    limit !== undefined && `limit ${formatNumber(limit)}`,
  ];
  return parts.filter(Boolean).join(' ');
}

export const ORDER_COLUMNS: Column<Order>[] = [{ header: 'Order', cell: describeOrder }];

export const REJECTION_COLUMNS: Column<RejectedOrder>[] = [
  ...ORDER_COLUMNS,
  { header: 'Why', cell: ({ reason }) => reason },
];
