import type { PendingVersion, Version } from '@wickwork/sdk/client';
import { CircleCheck, ShieldCheck } from 'lucide-react';
import { Link, Outlet, useNavigate } from 'react-router';
import { formatCount, formatMoment } from '../../format.ts';
import { Badge } from '../../ui/badge.tsx';
import { Card, Page } from '../../ui/page.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { type Column, Table } from '../../ui/table.tsx';
import { SectionLinks } from '../section-links.tsx';
import { failedChecks, labelOf, reviewPath, useApproved, useQueue } from './hooks.ts';
import { RevokeButton } from './revoke-button.tsx';

const LINKS = [
  { to: '/admin/review', label: 'Waiting' },
  { to: '/admin/review/approved', label: 'Approved' },
];

const lastStepAt = ({ history, createdAt }: Version) => history.at(-1)?.at ?? createdAt;

const columnsOf = (since: string): Column<Version>[] => [
  {
    header: 'Plugin',
    sortBy: ({ name }) => name,
    cell: (version) => (
      <div className="review-plugin">
        <Link className="row-title" to={reviewPath(version)}>
          {version.name}
        </Link>{' '}
        {version.kind === 'strategy' && <Badge tone="info">strategy</Badge>}
        <p className="muted small truncate">{version.spec.description}</p>
      </div>
    ),
  },
  { header: 'Author', sortBy: ({ owner }) => owner, cell: ({ owner }) => owner },
  { header: 'Version', cell: (version) => <VersionNumber {...version} /> },
  { header: 'Checks', cell: (version) => <ChecksBadge version={version} /> },
  {
    header: since,
    sortBy: lastStepAt,
    cell: (each) => <span className="one-line">{formatMoment(lastStepAt(each))}</span>,
  },
];

const QUEUE_COLUMNS = columnsOf('Submitted');
const APPROVED_COLUMNS: Column<Version>[] = [
  ...columnsOf('Approved'),
  {
    header: 'Actions',
    hideHeader: true,
    cell: (version) => (
      <div className="row-actions">
        <RevokeButton version={version} size="small" />
      </div>
    ),
  },
];

export function ReviewLists() {
  return (
    <Page title="Review" description="Until a version is approved, nobody but its author can use it.">
      <Card flush>
        <SectionLinks label="Review lists" links={LINKS} />
        <Outlet />
      </Card>
    </Page>
  );
}

export function Queue() {
  const navigate = useNavigate();
  const empty = (
    <Empty icon={CircleCheck} title="Nothing waits for review">
      A version appears here when its author submits it from the workbench.
    </Empty>
  );
  return (
    <Loaded query={useQueue()} empty={empty}>
      {(rows) => (
        <Table<Version>
          label="Waiting for review"
          columns={QUEUE_COLUMNS}
          rows={rows}
          rowKey={labelOf}
          onRowClick={(version) => navigate(reviewPath(version))}
        />
      )}
    </Loaded>
  );
}

export function ApprovedList() {
  return (
    <Loaded query={useApproved()} empty={<Empty icon={ShieldCheck} title="No plugin is approved yet" />}>
      {(rows) => <Table label="Approved plugins" columns={APPROVED_COLUMNS} rows={rows} rowKey={labelOf} />}
    </Loaded>
  );
}

function VersionNumber({ version, baseline }: Version & Partial<Pick<PendingVersion, 'baseline'>>) {
  return (
    <span className="one-line">
      v{version}{' '}
      {baseline !== undefined && <span className="muted">{baseline === null ? 'new' : `after v${baseline}`}</span>}
    </span>
  );
}

function ChecksBadge({ version }: { version: Version }) {
  const failed = failedChecks(version);
  const warnings = version.checks.filter(({ status }) => status === 'warn').length;
  if (failed.length > 0) return <Badge tone="danger">fails {failed.map(({ id }) => id).join(', ')}</Badge>;
  if (warnings > 0) return <Badge tone="warning">{formatCount(warnings, 'warning')}</Badge>;
  return version.checks.length > 0 ? <Badge tone="success">all pass</Badge> : <Badge>none</Badge>;
}
