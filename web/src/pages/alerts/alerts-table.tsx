import type { Alert } from '@wickwork/sdk/client';
import { Pause, Play, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { Link } from 'react-router';
import { formatMoment } from '../../format.ts';
import { Badge } from '../../ui/badge.tsx';
import { Button, IconButton } from '../../ui/button.tsx';
import { type Column, Table } from '../../ui/table.tsx';
import { chartOf, describeConditions } from '../conditions/conditions.ts';
import { DeleteDialog } from '../delete-dialog.tsx';
import { TOAST_ERRORS } from '../use-change.ts';
import { useAlertRemoval, useAlertSwitch } from './hooks.ts';

const COLUMNS: Column<Alert>[] = [
  { header: 'Alert', sortBy: ({ name }) => name, cell: (alert) => <Summary alert={alert} /> },
  {
    header: 'Symbol',
    sortBy: ({ symbol }) => symbol,
    cell: ({ symbol, interval, where }) => (
      <span className="one-line">
        <Link className="row-title" to={chartOf(symbol, interval, where)}>
          {symbol}
        </Link>{' '}
        <span className="muted">{interval}</span>
      </span>
    ),
  },
  { header: 'Status', cell: (alert) => <Status alert={alert} /> },
  {
    header: 'Last fired',
    sortBy: ({ lastFiredAt }) => lastFiredAt,
    cell: ({ lastFiredAt: at }) => <span className="one-line">{at === null ? 'Never' : formatMoment(at)}</span>,
  },
  { header: 'Actions', hideHeader: true, cell: (alert) => <Actions alert={alert} /> },
];

export function AlertsTable({ alerts }: { alerts: Alert[] }) {
  return <Table label="Alerts" columns={COLUMNS} rows={alerts} rowKey={({ id }) => id} />;
}

function Summary({ alert: { name, where, failing, lastFailure } }: { alert: Alert }) {
  return (
    <div className="user-text">
      <strong>{name}</strong>
      <p className="muted small">When {describeConditions(where)}</p>
      {lastFailure && (
        <p className={failing ? 'negative small' : 'muted small'}>
          {failing ? 'Failed' : 'Working again since it failed'} at {formatMoment(lastFailure.at)}:{' '}
          {lastFailure.message}
        </p>
      )}
    </div>
  );
}

function Status({ alert: { enabled, failing } }: { alert: Alert }) {
  if (!enabled) return <Badge>disabled</Badge>;
  return failing ? <Badge tone="danger">failing</Badge> : <Badge tone="success">watching</Badge>;
}

function Actions({ alert: { id, name, enabled } }: { alert: Alert }) {
  const change = useAlertSwitch(id);
  const removal = useAlertRemoval(id);
  const [asking, setAsking] = useState(false);
  const verb = enabled ? 'Disable' : 'Enable';
  return (
    <div className="row-actions">
      <Button
        size="small"
        icon={enabled ? Pause : Play}
        aria-label={`${verb} ${name}`}
        busy={change.isPending}
        onClick={() => change.mutate(!enabled, TOAST_ERRORS)}
      >
        {verb}
      </Button>
      <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => setAsking(true)} />
      {asking && (
        <DeleteDialog name={name} removal={removal} onClose={() => setAsking(false)}>
          Its firings are deleted with it.
        </DeleteDialog>
      )}
    </div>
  );
}
