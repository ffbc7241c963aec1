import type { ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import { CopyButton } from '../ui/copy-button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Field } from '../ui/field.tsx';
import { Notice } from '../ui/notice.tsx';

interface SecretDialogProps {
  title: string;
  label: string;
  secret: string;
  onClose(): void;
  children?: ReactNode;
}

/** Shows a token or a sign-in link, which the server gives only once. */
export function SecretDialog({ title, label, secret, onClose, children }: SecretDialogProps) {
  const done = (
    <Button variant="primary" onClick={onClose}>
      Done
    </Button>
  );
  return (
    <Dialog title={title} onClose={onClose} actions={done}>
      <Notice tone="warning">Copy it now. It cannot be shown again.</Notice>
      <Field label={label}>
        <input readOnly value={secret} onFocus={(event) => event.target.select()} />
      </Field>
      <div className="row">
        <CopyButton text={secret} label={`Copy the ${label.toLowerCase()}`} />
      </div>
      {children}
    </Dialog>
  );
}
