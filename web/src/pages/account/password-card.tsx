import { useState } from 'react';
import { useUser } from '../../api/session.ts';
import { Button } from '../../ui/button.tsx';
import { Field } from '../../ui/field.tsx';
import { ErrorNotice } from '../../ui/notice.tsx';
import { Card } from '../../ui/page.tsx';
import { toast } from '../../ui/toast.tsx';
import { usePasswordChange } from './hooks.ts';

export function PasswordCard() {
  const { name, hasPassword } = useUser();
  const change = usePasswordChange();
  const [mismatch, setMismatch] = useState(false);

  function submit(form: HTMLFormElement) {
    const { password, again, current } = Object.fromEntries(new FormData(form)) as Record<string, string>;
    setMismatch(password !== again);
    if (password !== again) return;
    function onSuccess() {
      form.reset();
      toast(hasPassword ? 'Your password is changed' : 'Your password is set');
    }
    change.mutate({ password, current }, { onSuccess });
  }

  const description = hasPassword
    ? 'Changing it signs you out of every other browser.'
    : 'You came in by a link that works only once. Set a password so that you can sign in again.';
  return (
    <Card title="Password" description={description}>
      <form
        className="account-password"
        onSubmit={(event) => {
          event.preventDefault();
          submit(event.currentTarget);
        }}
      >
        {/* Tells a password manager whose password this is. */}
        <input autoComplete="username" value={name} readOnly hidden />
        {hasPassword && (
          <Field label="Current password">
            <input name="current" type="password" autoComplete="current-password" required />
          </Field>
        )}
        <Field label="New password" hint="At least 8 characters">
          <input name="password" type="password" autoComplete="new-password" required minLength={8} />
        </Field>
        <Field label="Repeat it" error={mismatch && 'The two passwords differ.'}>
          <input name="again" type="password" autoComplete="new-password" required />
        </Field>
        <Button type="submit" variant="primary" busy={change.isPending}>
          {hasPassword ? 'Change password' : 'Set password'}
        </Button>
      </form>
      <ErrorNotice error={change.error} />
    </Card>
  );
}
