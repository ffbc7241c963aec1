import type { Version } from '@wickwork/sdk/client';
import { useVersion, useVersions } from '../../api/queries.ts';
import { CodeDiff } from '../../editor/code.tsx';
import { formatMoment } from '../../format.ts';
import { moveFocus } from '../../ui/arrow-keys.ts';
import { StatusBadge } from '../../ui/badge.tsx';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Loaded } from '../../ui/states.tsx';
import { toast } from '../../ui/toast.tsx';
import type { WorkingCopy } from '../document/use-working-copy.ts';
import { useView } from '../market/view.ts';

interface HistoryDialogProps {
  latest: Version;
  copy: WorkingCopy;
  editable: boolean;
}

/** A plugin's versions, each compared with the text in the editor. */
export function HistoryDialog({ latest, copy, editable }: HistoryDialogProps) {
  const [view, changeView] = useView();
  const number = Number.parseInt(view.history ?? '', 10) || latest.version;
  const versions = useVersions(latest.owner, latest.name);
  const chosen = useVersion({ ...latest, version: number });
  const source = chosen.data?.source;
  const close = () => changeView({ history: undefined }, { replace: true });

  function restore() {
    if (source === undefined) return;
    copy.edit(source);
    toast(`Version ${number} is in the editor. Save it to make it the latest.`);
    close();
  }

  const actions = editable && (
    <>
      {copy.dirty && (
        <p className="dialog-note muted">Restoring replaces your unsaved changes. Undo brings them back.</p>
      )}
      <Button variant="primary" disabled={source === undefined || source === copy.source} onClick={restore}>
        Restore version {number}
      </Button>
    </>
  );
  return (
    <Dialog title={`History of ${latest.name}`} actions={actions} onClose={close} wide>
      <div className="history">
        <Loaded query={versions}>
          {(list) => (
            <ol aria-label="Versions" onKeyDown={(event) => moveFocus(event, 'button')?.click()}>
              {list.map((version) => (
                <li key={version.version}>
                  <button
                    type="button"
                    aria-current={version.version === number || undefined}
                    onClick={() => changeView({ history: String(version.version) }, { replace: true })}
                  >
                    <VersionSummary version={version} />
                  </button>
                </li>
              ))}
            </ol>
          )}
        </Loaded>
        <div className="comparison">
          <div>
            <span>Version {number}</span>
            <span>In the editor{source === copy.source && ' (the same)'}</span>
          </div>
          <Loaded query={chosen}>
            {(version) => <CodeDiff original={version.source} modified={copy.source} label="The changes" />}
          </Loaded>
        </div>
      </div>
    </Dialog>
  );
}

function VersionSummary({ version: { version, status, createdAt, history } }: { version: Version }) {
  return (
    <>
      <span className="heading">
        <strong>Version {version}</strong>
        <StatusBadge status={status} />
      </span>
      <span className="small muted">{formatMoment(createdAt)}</span>
      {history
        .filter(({ comment }) => comment)
        .map((step) => (
          <span key={step.status} className="small">
            <span className="muted">{step.by}:</span> {step.comment}
          </span>
        ))}
    </>
  );
}
