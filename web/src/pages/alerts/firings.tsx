import type { Alert, AlertFiring } from '@wickwork/sdk/client';
import { BellRing } from 'lucide-react';
import { useEffect, useState } from 'react';
import { Link } from 'react-router';
import { formatBarDate, formatMoment } from '../../format.ts';
import { Badge } from '../../ui/badge.tsx';
import { Card } from '../../ui/page.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { type Column, Table } from '../../ui/table.tsx';
import { chartOf, formatReading } from '../conditions/conditions.ts';
import { useFirings } from './hooks.ts';
import { useSeenUntil } from './seen.ts';

/** The latest firings. Showing them counts as having seen them. */
export function Firings({ alerts }: { alerts: Alert[] }) {
  const firings = useFirings();
  const [seen, see] = useSeenUntil();
  const [seenOnArrival] = useState(seen);
  const newest = firings.data?.[0]?.firedAt ?? 0;
  useEffect(() => {
    if (newest > seen) see(newest);
  }, [newest, seen, see]);

  const whereOf = ({ alertId }: AlertFiring) => alerts.find(({ id }) => id === alertId)?.where ?? [];
  const columns: Column<AlertFiring>[] = [
    {
      header: 'Fired',
      cell: ({ firedAt }) => (
        <span className="one-line">
          {formatMoment(firedAt)} {firedAt > seenOnArrival && <Badge tone="warning">new</Badge>}
        </span>
      ),
    },
    { header: 'Alert', cell: ({ name }) => <span className="user-text">{name}</span> },
    {
      header: 'Symbol',
      cell: (firing) => (
        <Link className="row-title one-line" to={chartOf(firing.symbol, firing.interval, whereOf(firing))}>
          {firing.symbol}
        </Link>
      ),
    },
    { header: 'Bar (UTC)', cell: ({ date }) => <span className="one-line">{formatBarDate(date)}</span> },
    {
      header: 'Values',
      cell: ({ values }) =>
        Object.entries(values).map(([label, value]) => (
          <div key={label}>
            <span className="muted">{label}</span> {formatReading(value)}
          </div>
        )),
    },
  ];
  const empty = (
    <Empty icon={BellRing} title="Nothing has fired yet">
      Alerts watch the bars that close from now on, whether they are imported or sent through the API.
    </Empty>
  );
  return (
    <Card title="Recent firings" flush>
      <Loaded query={firings} empty={empty}>
        {(rows) => (
          <Table label="Recent firings" columns={columns} rows={rows} rowKey={({ id }) => id} maxHeight="60dvh" />
        )}
      </Loaded>
    </Card>
  );
}
