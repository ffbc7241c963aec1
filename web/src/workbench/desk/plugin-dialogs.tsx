import { useMutation } from '@tanstack/react-query';
import type { Version } from '@wickwork/sdk/client';
import { useNavigate } from 'react-router';
import { api, queryClient, reread } from '../../api/client.ts';
import { pluginPath } from '../../paths.ts';
import { ConfirmDialog } from '../../ui/dialog.tsx';
import { Field } from '../../ui/field.tsx';
import { Notice } from '../../ui/notice.tsx';
import { toast } from '../../ui/toast.tsx';
import { documentKey, type PluginDocument } from '../document/use-document.ts';
import type { WorkingCopy } from '../document/use-working-copy.ts';

interface Closable {
  onClose(): void;
}

export function SubmitDialog({ version, dirty, onClose }: Closable & { version: Version; dirty: boolean }) {
  const submit = useMutation({
    mutationFn: (comment: string) => api.plugins.submit(version, { comment }),
    async onSuccess() {
      await reread('plugins');
      toast(`Version ${version.version} is waiting for review`);
      onClose();
    },
  });
  const failed = version.checks.filter(({ status }) => status === 'fail').map(({ id }) => id);
  return (
    <ConfirmDialog
      title={`Submit version ${version.version} for review`}
      confirm="Submit"
      busy={submit.isPending}
      error={submit.error}
      onConfirm={(form) => submit.mutate(String(form.get('comment')))}
      onClose={onClose}
    >
      <p>Once an admin approves it, every user can read and run {version.name}.</p>
      {dirty && <Notice tone="warning">Your unsaved changes are not part of this version.</Notice>}
      {failed.length > 0 && (
        <Notice tone="warning">
          It failed the {failed.join(' and ')} check, which the admin would have to override.
        </Notice>
      )}
      <Field label="A note for the reviewer (optional)">
        <textarea name="comment" rows={3} />
      </Field>
    </ConfirmDialog>
  );
}

export function DeleteDialog({ version, copy, onClose }: Closable & { version: Version; copy: WorkingCopy }) {
  const navigate = useNavigate();
  const remove = useMutation({
    mutationFn: () => api.unregister(`${version.owner}/${version.name}`),
    async onSuccess() {
      copy.dropDraft();
      toast(`Deleted ${version.name}`);
      // The list goes first, since the home view picks from it. The plugin's own queries would only fail now.
      await queryClient.refetchQueries({ queryKey: ['plugins', 'list'] });
      await navigate('/', { replace: true, flushSync: true });
      queryClient.removeQueries({ queryKey: documentKey(pluginPath(version)) });
      queryClient.removeQueries({ queryKey: ['plugins', 'versions', version.owner, version.name] });
      void queryClient.invalidateQueries({ queryKey: ['plugins', 'indicators'] });
    },
  });
  return (
    <ConfirmDialog
      title={`Delete ${version.name}?`}
      confirm="Delete"
      danger
      busy={remove.isPending}
      error={remove.error}
      onConfirm={() => remove.mutate()}
      onClose={onClose}
    >
      <p>All its versions are deleted, and whatever calls it by name will fail. This cannot be undone.</p>
    </ConfirmDialog>
  );
}

export function DiscardDialog({ document, copy, onClose }: Closable & { document: PluginDocument; copy: WorkingCopy }) {
  const discard = () => {
    copy.edit(document.source);
    onClose();
  };
  return (
    <ConfirmDialog title="Discard your changes?" confirm="Discard" danger onConfirm={discard} onClose={onClose}>
      <p>
        The editor goes back to {document.version ? `version ${document.version.version}` : 'the template'}. Undo brings
        your changes back for as long as it stays open.
      </p>
    </ConfirmDialog>
  );
}
