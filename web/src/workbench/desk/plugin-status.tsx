import type { Version } from '@wickwork/sdk/client';
import { useVersions } from '../../api/queries.ts';
import { Badge, StatusBadge } from '../../ui/badge.tsx';
import { Notice } from '../../ui/notice.tsx';
import { isRenamed } from '../document/source-text.ts';
import type { PluginDocument } from '../document/use-document.ts';
import type { WorkingCopy } from '../document/use-working-copy.ts';

interface StatusProps {
  document: PluginDocument;
  copy: WorkingCopy;
}

export function PluginBadges({ document: { version, editable }, copy }: StatusProps) {
  return (
    <>
      {version && (
        <span className="muted">
          v{version.version}
          {!editable && ` by ${version.owner}`}
        </span>
      )}
      {version && <StatusBadge status={version.status} />}
      {!editable && <Badge>read-only</Badge>}
      {(copy.dirty || !version) && (
        <span className="unsaved">
          <span className="unsaved-dot" /> {version ? 'Unsaved changes' : 'Not saved yet'}
        </span>
      )}
    </>
  );
}

/** What the author should know before going on. */
export function PluginNotices({ document: { version, editable }, copy }: StatusProps) {
  return (
    <>
      {!copy.isKept && (
        <Notice tone="warning">
          This browser's storage is full or switched off, so your changes will not outlast this page. Save them first.
        </Notice>
      )}
      {version && editable && <Verdict latest={version} />}
      {version && copy.dirty && isRenamed(copy.source, version.name) && (
        <Notice>With another name, saving makes a new plugin. {version.name} stays as it is.</Notice>
      )}
    </>
  );
}

/** The reviewer's last word, which stays up while the author works on the next drafts. */
function Verdict({ latest }: { latest: Version }) {
  const earlier = useVersions(latest.owner, latest.name).data?.filter(({ version }) => version < latest.version) ?? [];
  const reviewed = [latest, ...earlier].find(({ status }) => status !== 'draft');
  const step = reviewed?.history.at(-1);
  if (!reviewed || !step || step.status === 'pending') return null;
  if (step.status === 'approved' && (reviewed !== latest || !step.comment)) return null;
  return (
    <Notice tone={step.status === 'approved' ? 'success' : 'warning'}>
      <strong>
        {step.by} {step.status} version {reviewed.version}
      </strong>
      {step.comment && `: ${step.comment}`}
    </Notice>
  );
}
