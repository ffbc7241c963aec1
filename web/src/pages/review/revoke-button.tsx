import type { VersionRef } from '@wickwork/sdk/client';
import { useState } from 'react';
import { Button, type ButtonLook } from '../../ui/button.tsx';
import { ConfirmDialog } from '../../ui/dialog.tsx';
import { Field } from '../../ui/field.tsx';
import { toast } from '../../ui/toast.tsx';
import { labelOf, useVerdict } from './hooks.ts';

export function RevokeButton({ version, size }: { version: VersionRef } & Pick<ButtonLook, 'size'>) {
  const [asking, setAsking] = useState(false);
  const revoke = useVerdict(version, 'revoke');
  const label = labelOf(version);
  function onSuccess() {
    toast(`Revoked ${label}`);
    setAsking(false);
  }
  return (
    <>
      <Button size={size} aria-label={`Revoke ${label}`} onClick={() => setAsking(true)}>
        Revoke…
      </Button>
      {asking && (
        <ConfirmDialog
          title={`Revoke ${label}?`}
          confirm="Revoke"
          danger
          busy={revoke.isPending}
          error={revoke.error}
          onClose={() => setAsking(false)}
          onConfirm={(form) => revoke.mutate({ comment: String(form.get('comment')) }, { onSuccess })}
        >
          <p>
            This version stops running at once and for good, as does every plugin that uses it. Other users fall back to
            the newest version that is still approved.
          </p>
          <Field label="Reason" hint="The author sees it.">
            <textarea name="comment" rows={3} />
          </Field>
        </ConfirmDialog>
      )}
    </>
  );
}
