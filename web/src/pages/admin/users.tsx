import type { Invitation, User } from '@wickwork/sdk/client';
import { Ellipsis, KeyRound, ShieldCheck, ShieldOff, UserCheck, UserPlus, UserX } from 'lucide-react';
import { useState } from 'react';
import { useUser } from '../../api/session.ts';
import { formatMoment } from '../../format.ts';
import { Badge } from '../../ui/badge.tsx';
import { Button } from '../../ui/button.tsx';
import { ConfirmDialog } from '../../ui/dialog.tsx';
import { Checkbox, Field } from '../../ui/field.tsx';
import { Menu, MenuItem, MenuLink } from '../../ui/menu.tsx';
import { Card, Page } from '../../ui/page.tsx';
import { Loaded } from '../../ui/states.tsx';
import { type Column, Table } from '../../ui/table.tsx';
import { toast } from '../../ui/toast.tsx';
import { SecretDialog } from '../secret-dialog.tsx';
import { TOAST_ERRORS } from '../use-change.ts';
import { usePasswordReset, useUserChange, useUserCreation, useUsers } from './hooks.ts';

const COLUMNS: Column<User>[] = [
  { header: 'Name', sortBy: ({ name }) => name, cell: ({ name }) => <strong>{name}</strong> },
  { header: 'Role', sortBy: ({ admin }) => Number(!admin), cell: ({ admin }) => (admin ? 'Admin' : 'User') },
  {
    header: 'Status',
    sortBy: ({ disabled }) => Number(disabled),
    cell: ({ disabled }) => (disabled ? <Badge tone="danger">disabled</Badge> : <Badge tone="success">active</Badge>),
  },
  { header: 'Password', cell: ({ hasPassword }) => (hasPassword ? 'Set' : <span className="muted">Not set yet</span>) },
  { header: 'Added', sortBy: ({ createdAt }) => createdAt, cell: ({ createdAt }) => formatMoment(createdAt) },
  { header: 'Actions', hideHeader: true, cell: (user) => <UserMenu user={user} /> },
];

export default function Users() {
  const users = useUsers();
  const [adding, setAdding] = useState(false);
  const add = (
    <Button variant="primary" icon={UserPlus} onClick={() => setAdding(true)}>
      Add a user
    </Button>
  );
  return (
    <Page
      title="Users"
      description="A disabled user cannot sign in or use a token. Their plugins and data stay."
      actions={add}
    >
      <Card flush>
        <Loaded query={users}>
          {(rows) => <Table label="Users" columns={COLUMNS} rows={rows} rowKey={({ name }) => name} />}
        </Loaded>
      </Card>
      {adding && <NewUser onClose={() => setAdding(false)} />}
    </Page>
  );
}

function NewUser({ onClose }: { onClose(): void }) {
  const creation = useUserCreation();
  if (creation.data) return <SignInLink invitation={creation.data} onClose={onClose} />;
  return (
    <ConfirmDialog
      title="Add a user"
      confirm="Add"
      busy={creation.isPending}
      error={creation.error}
      onClose={onClose}
      onConfirm={(form) => creation.mutate({ name: String(form.get('name')).trim(), admin: form.has('admin') })}
    >
      <Field label="Name" hint="Letters, digits, dots, underscores and hyphens. You get a sign-in link to pass on.">
        <input name="name" required maxLength={32} autoComplete="off" spellCheck={false} />
      </Field>
      <Checkbox name="admin" label="An admin, who reviews plugins and manages users" />
    </ConfirmDialog>
  );
}

function SignInLink({ invitation: { user, link = '' }, onClose }: { invitation: Invitation; onClose(): void }) {
  return (
    <SecretDialog title={`Sign-in link for ${user.name}`} label="Link" secret={link} onClose={onClose}>
      <p className="muted">It signs {user.name} in once, within three days. They can then set a password.</p>
    </SecretDialog>
  );
}

function UserMenu({ user: { name, admin, disabled } }: { user: User }) {
  const isMe = useUser().name === name;
  const change = useUserChange(name);
  const [resetting, setResetting] = useState(false);
  const apply = (to: { admin?: boolean; disabled?: boolean }, now: string) =>
    change.mutate(to, { onSuccess: () => toast(`${name} is ${now}`), ...TOAST_ERRORS });

  return (
    <div className="row-actions">
      <Menu label={`Actions for ${name}`} icon={Ellipsis} variant="ghost" compact align="end">
        <MenuItem
          icon={admin ? ShieldOff : ShieldCheck}
          onClick={() => apply({ admin: !admin }, admin ? 'no longer an admin' : 'now an admin')}
        >
          {admin ? 'Take away admin rights' : 'Make an admin'}
        </MenuItem>
        {isMe ? (
          <MenuLink to="/account" icon={KeyRound}>
            Change my password
          </MenuLink>
        ) : (
          <>
            <MenuItem icon={KeyRound} onClick={() => setResetting(true)}>
              Reset the password…
            </MenuItem>
            <MenuItem
              icon={disabled ? UserCheck : UserX}
              onClick={() => apply({ disabled: !disabled }, disabled ? 'enabled' : 'disabled')}
            >
              {disabled ? 'Enable' : 'Disable'}
            </MenuItem>
          </>
        )}
      </Menu>
      {resetting && <PasswordReset name={name} onClose={() => setResetting(false)} />}
    </div>
  );
}

function PasswordReset({ name, onClose }: { name: string; onClose(): void }) {
  const reset = usePasswordReset(name);
  if (reset.data) return <SignInLink invitation={reset.data} onClose={onClose} />;
  return (
    <ConfirmDialog
      title={`Reset the password of ${name}?`}
      confirm="Reset"
      danger
      busy={reset.isPending}
      error={reset.error}
      onClose={onClose}
      onConfirm={() => reset.mutate()}
    >
      <p>It signs {name} out of every browser and gives you a link to pass on. Their API tokens go on working.</p>
    </ConfirmDialog>
  );
}
