import type { Version, VersionWithSource } from '@wickwork/sdk/client';
import { ArrowLeft } from 'lucide-react';
import { useParams } from 'react-router';
import { useVersion, useVersions } from '../../api/queries.ts';
import { Checks } from '../../plugin/checks.tsx';
import { StatusBadge } from '../../ui/badge.tsx';
import { ButtonLink } from '../../ui/button.tsx';
import { Card, Page } from '../../ui/page.tsx';
import { Loaded } from '../../ui/states.tsx';
import { Decision } from './decision.tsx';
import { labelOf } from './hooks.ts';
import { RevokeButton } from './revoke-button.tsx';
import { SourceCard } from './source-card.tsx';
import { TrialCard } from './trial-card.tsx';
import { Dependencies, History, OtherVersions } from './version-facts.tsx';

/** All that a reviewer needs to judge one version. */
export function VersionPage() {
  const { owner = '', name = '', version: number } = useParams();
  const ref = { owner, name, version: Number(number) };
  const version = useVersion(ref);
  const versions = useVersions(owner, name);
  const { data } = version;

  const actions = (
    <>
      <ButtonLink to="/admin/review" variant="ghost" icon={ArrowLeft}>
        The queue
      </ButtonLink>
      {data && data.status !== 'revoked' && data.status !== 'pending' && <RevokeButton version={data} />}
    </>
  );
  const description = data && (
    <>
      <StatusBadge status={data.status} /> {data.kind === 'strategy' ? 'A strategy' : 'An indicator'} by {data.owner}:{' '}
      {data.spec.description}
    </>
  );
  return (
    <Page title={`${name} v${number}`} description={description} actions={actions} wide>
      <Loaded query={version}>
        {(one) => (
          <Loaded query={versions}>{(all) => <Dossier key={labelOf(one)} version={one} versions={all} />}</Loaded>
        )}
      </Loaded>
    </Page>
  );
}

function Dossier({ version, versions }: { version: VersionWithSource; versions: Version[] }) {
  const approved = versions.filter((each) => each.status === 'approved' && each.version !== version.version);
  const baseline = version.status === 'pending' ? approved[0] : approved.find((each) => each.version < version.version);
  return (
    <div className="review-dossier">
      <div className="stack">
        <SourceCard version={version} baseline={baseline} />
        {version.checks.length > 0 && (
          <Card title="Checks">
            <Checks checks={version.checks} />
          </Card>
        )}
        {version.status !== 'revoked' && <TrialCard version={version} />}
      </div>
      <div className="stack">
        {version.status === 'pending' && <Decision version={version} />}
        <Dependencies version={version} />
        <History version={version} />
        {versions.length > 1 && <OtherVersions versions={versions} current={version.version} />}
      </div>
    </div>
  );
}
