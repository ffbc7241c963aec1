import type { ApiToken } from '@wickwork/sdk/client';
import { KeyRound, Plus } from 'lucide-react';
import { useState } from 'react';
import { formatMoment } from '../../format.ts';
import { Button } from '../../ui/button.tsx';
import { CopyButton } from '../../ui/copy-button.tsx';
import { ConfirmDialog } from '../../ui/dialog.tsx';
import { Field } from '../../ui/field.tsx';
import { Card } from '../../ui/page.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { type Column, Table } from '../../ui/table.tsx';
import { DeleteDialog } from '../delete-dialog.tsx';
import { SecretDialog } from '../secret-dialog.tsx';
import { useTokenCreation, useTokenRemoval, useTokens } from './hooks.ts';

const COLUMNS: Column<ApiToken>[] = [
  { header: 'Name', cell: ({ name }) => <strong className="user-text">{name}</strong> },
  { header: 'Created', cell: ({ createdAt }) => formatMoment(createdAt) },
  { header: 'Last used', cell: ({ lastUsedAt }) => (lastUsedAt === null ? 'Never' : formatMoment(lastUsedAt)) },
  { header: 'Actions', hideHeader: true, cell: (token) => <Revoke token={token} /> },
];

export function TokensCard() {
  const tokens = useTokens();
  const [creating, setCreating] = useState(false);
  const create = (
    <Button icon={Plus} onClick={() => setCreating(true)}>
      New token
    </Button>
  );
  const empty = (
    <Empty icon={KeyRound} title="No tokens yet">
      Make one for each script or bot, so that you can revoke it alone.
    </Empty>
  );
  return (
    <Card
      title="API tokens"
      description="A token lets a program act as you, with all your rights."
      actions={create}
      flush
    >
      <Loaded query={tokens} empty={empty}>
        {(rows) => <Table label="API tokens" columns={COLUMNS} rows={rows} rowKey={({ id }) => id} />}
      </Loaded>
      {creating && <NewToken onClose={() => setCreating(false)} />}
    </Card>
  );
}

function NewToken({ onClose }: { onClose(): void }) {
  const creation = useTokenCreation();
  if (creation.data) {
    const { token } = creation.data;
    const example = [
      `curl ${location.origin}/api/v1/run`,
      `-H 'Authorization: Bearer ${token}'`,
      `-H 'Content-Type: application/json'`,
      `-d '{"name":"RSI","symbol":"AAPL"}'`,
    ].join(' \\\n  ');
    return (
      <SecretDialog title="Your new token" label="Token" secret={token} onClose={onClose}>
        <h3>Try it</h3>
        <pre className="code-block">{example}</pre>
        <div className="row">
          <CopyButton text={example} label="Copy the command" />
        </div>
      </SecretDialog>
    );
  }
  return (
    <ConfirmDialog
      title="New token"
      confirm="Create"
      busy={creation.isPending}
      error={creation.error}
      onClose={onClose}
      onConfirm={(form) => creation.mutate(String(form.get('name')).trim())}
    >
      <Field label="Name" hint="What it is for, such as “trading bot”.">
        <input name="name" required autoComplete="off" />
      </Field>
    </ConfirmDialog>
  );
}

function Revoke({ token: { id, name } }: { token: ApiToken }) {
  const removal = useTokenRemoval(id);
  const [asking, setAsking] = useState(false);
  return (
    <div className="row-actions">
      <Button size="small" aria-label={`Revoke ${name}`} onClick={() => setAsking(true)}>
        Revoke
      </Button>
      {asking && (
        <DeleteDialog name={name} verb="Revoke" removal={removal} onClose={() => setAsking(false)}>
          Whatever uses this token stops working at once.
        </DeleteDialog>
      )}
    </div>
  );
}
