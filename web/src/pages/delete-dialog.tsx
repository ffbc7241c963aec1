import type { UseMutationResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { ConfirmDialog } from '../ui/dialog.tsx';
import { toast } from '../ui/toast.tsx';

interface DeleteDialogProps {
  name: string;
  verb?: 'Delete' | 'Revoke';
  removal: UseMutationResult<unknown, Error, void>;
  onClose(): void;
  onDone?(): void;
  /** What will be lost. */
  children: ReactNode;
}

/** Asks before something is removed for good. */
export function DeleteDialog({ name, verb = 'Delete', removal, onClose, onDone, children }: DeleteDialogProps) {
  function close() {
    removal.reset();
    onClose();
  }
  function onSuccess() {
    toast(`${verb}d ${name}`);
    onClose();
    onDone?.();
  }
  return (
    <ConfirmDialog
      title={`${verb} ${name}?`}
      confirm={verb}
      danger
      busy={removal.isPending}
      error={removal.error}
      onClose={close}
      onConfirm={() => removal.mutate(undefined, { onSuccess })}
    >
      <p>{children}</p>
    </ConfirmDialog>
  );
}
