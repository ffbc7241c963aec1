import { ChartCandlestick, Download, Ellipsis, GitFork, History, Play, Send, Trash2, Undo2 } from 'lucide-react';
import { useEffect, useEffectEvent, useState } from 'react';
import { download } from '../../download.ts';
import { chartPath } from '../../paths.ts';
import { Button } from '../../ui/button.tsx';
import { Menu, MenuItem, MenuLink } from '../../ui/menu.tsx';
import { nameIn, rename } from '../document/source-text.ts';
import type { PluginDocument } from '../document/use-document.ts';
import { useStartDraft } from '../document/use-start-draft.ts';
import type { WorkingCopy } from '../document/use-working-copy.ts';
import { useView } from '../market/view.ts';
import { DeleteDialog, DiscardDialog, SubmitDialog } from './plugin-dialogs.tsx';

const SAVE_KEYS = /Mac|iP/.test(navigator.platform) ? '⌘S' : 'Ctrl+S';

interface PluginActionsProps {
  document: PluginDocument;
  copy: WorkingCopy;
  isSaving: boolean;
  onSave(): void;
}

export function PluginActions({ document, copy, isSaving, onSave }: PluginActionsProps) {
  const { version, editable } = document;
  const [view, changeView] = useView();
  const [dialog, setDialog] = useState<'submit' | 'discard' | 'delete'>();
  const startDraft = useStartDraft();
  useSaveKeys(() => editable && onSave());

  const name = version?.name ?? nameIn(copy.source) ?? 'plugin';
  const fork = () => startDraft(name, (newName) => rename(copy.source, name, newName));
  const onClose = () => setDialog(undefined);
  const call = { name: version && !editable ? `${version.owner}/${name}` : name, params: view.params };

  return (
    <>
      {version && (
        <Button
          variant="ghost"
          icon={History}
          title="History"
          onClick={() => changeView({ history: String(version.version) })}
        >
          History
        </Button>
      )}
      <Menu label="More actions" icon={Ellipsis} variant="ghost" align="end" compact>
        {version?.kind === 'indicator' && (
          <MenuLink icon={ChartCandlestick} to={chartPath({ ...view, indicators: [call, ...view.overlays] })}>
            Open on the full chart
          </MenuLink>
        )}
        {version && editable && (
          <MenuItem icon={GitFork} onClick={fork}>
            Make a copy
          </MenuItem>
        )}
        <MenuItem icon={Download} onClick={() => download(`${name}.ts`, [copy.source], 'application/octet-stream')}>
          Download the source
        </MenuItem>
        {editable && (
          <MenuItem icon={Undo2} disabled={!copy.dirty} onClick={() => setDialog('discard')}>
            Discard changes…
          </MenuItem>
        )}
        {version && editable && (
          <MenuItem icon={Trash2} onClick={() => setDialog('delete')}>
            Delete…
          </MenuItem>
        )}
      </Menu>
      {editable && version?.status === 'draft' && (
        <Button icon={Send} title="Submit for review" onClick={() => setDialog('submit')}>
          Submit for review
        </Button>
      )}
      {editable ? (
        <Button
          variant="primary"
          icon={Play}
          busy={isSaving}
          onClick={onSave}
          title={SAVE_KEYS}
          aria-keyshortcuts="Control+S Meta+S"
        >
          Save & Compile
        </Button>
      ) : (
        <Button variant="primary" icon={GitFork} onClick={fork}>
          Fork
        </Button>
      )}
      {version && dialog === 'submit' && <SubmitDialog version={version} dirty={copy.dirty} onClose={onClose} />}
      {version && dialog === 'delete' && <DeleteDialog version={version} copy={copy} onClose={onClose} />}
      {dialog === 'discard' && <DiscardDialog document={document} copy={copy} onClose={onClose} />}
    </>
  );
}

/** Ctrl+S and Cmd+S, wherever the focus is, unless a dialog is waiting for an answer. */
function useSaveKeys(onSave: () => void) {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const isS = /^[a-z]$/i.test(event.key) ? event.key.toLowerCase() === 's' : event.code === 'KeyS';
    if (!isS || !(event.ctrlKey || event.metaKey) || event.altKey || event.shiftKey) return;
    event.preventDefault();
    if (!event.repeat && !window.document.querySelector('dialog[open]')) onSave();
  });
  useEffect(() => {
    addEventListener('keydown', onKeyDown, true);
    return () => removeEventListener('keydown', onKeyDown, true);
  }, []);
}
