import type { VersionWithSource } from '@wickwork/sdk/client';
import { queryClient, reread } from '../../api/client.ts';
import { CodeDiff } from '../../editor/code.tsx';
import { formatMoment } from '../../format.ts';
import { pluginPath } from '../../paths.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { pathKey } from '../document/drafts.ts';
import { documentKey, type PluginDocument } from '../document/use-document.ts';
import type { WorkingCopy } from '../document/use-working-copy.ts';

interface ConflictDialogProps {
  rival: VersionWithSource;
  document: PluginDocument;
  copy: WorkingCopy;
  isSaving: boolean;
  onSaveOver(): void;
  onClose(): void;
}

/** The choice when a save meets a version that the text was not edited from. */
export function ConflictDialog({ rival, document, copy, isSaving, onSaveOver, onClose }: ConflictDialogProps) {
  const { name, version, createdAt, source } = rival;
  const isSamePlugin = pathKey(pluginPath(rival)) === pathKey(document.path);

  function takeTheirs() {
    queryClient.setQueryData(documentKey(document.path), rival);
    void reread('plugins');
    copy.edit(source);
    onClose();
  }

  const actions = (
    <>
      <Button onClick={onClose} data-autofocus>
        Keep editing
      </Button>
      {isSamePlugin && <Button onClick={takeTheirs}>Drop mine and load version {version}</Button>}
      <Button variant="primary" busy={isSaving} onClick={onSaveOver}>
        Save mine as version {version + 1}
      </Button>
    </>
  );
  return (
    <Dialog
      title={isSamePlugin ? `${name} was saved elsewhere` : `You already have a plugin named ${name}`}
      actions={actions}
      onClose={onClose}
      wide
    >
      <p>
        {isSamePlugin
          ? `Version ${version} was saved at ${formatMoment(createdAt)}, while you were editing an earlier one.`
          : 'To keep the two apart, give this one another name in its spec.'}{' '}
        If you save yours, version {version} stays in the history.
      </p>
      <div className="comparison">
        <div>
          <span>Version {version}</span>
          <span>Yours</span>
        </div>
        <CodeDiff original={source} modified={copy.source} label="The conflict" />
      </div>
    </Dialog>
  );
}
