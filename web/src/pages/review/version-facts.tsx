import type { Version } from '@wickwork/sdk/client';
import { Link } from 'react-router';
import { formatMoment } from '../../format.ts';
import { Badge, StatusBadge } from '../../ui/badge.tsx';
import { Card } from '../../ui/page.tsx';
import { Facts } from '../facts.tsx';
import { labelOf, reviewPath } from './hooks.ts';

const NONE = <span className="muted">None</span>;

export function Dependencies({ version: { imports, uses, spec } }: { version: Version }) {
  const used = (
    <ul className="plain-list">
      {uses.map((each) => (
        <li key={labelOf(each)}>
          {/* A draft is closed even to admins. */}
          {each.status === 'draft' ? labelOf(each) : <Link to={reviewPath(each)}>{labelOf(each)}</Link>}{' '}
          <StatusBadge status={each.status} />
        </li>
      ))}
    </ul>
  );
  return (
    <Card title="What it depends on">
      <Facts
        of={{
          Imports: imports.join(', ') || <span className="muted">Only the SDK</span>,
          Uses: uses.length > 0 ? used : NONE,
          'Other symbols': spec.symbols.join(', ') || undefined,
          'Outside series': spec.series.join(', ') || undefined,
        }}
      />
    </Card>
  );
}

const DEEDS = { draft: 'Saved', pending: 'Submitted', approved: 'Approved', rejected: 'Rejected', revoked: 'Revoked' };

export function History({ version: { history, owner, createdAt } }: { version: Version }) {
  const steps: typeof history = [
    { status: 'draft', by: owner, at: createdAt },
    ...history.filter(({ status }) => status !== 'draft'),
  ];
  return (
    <Card title="History">
      <ol className="plain-list">
        {steps.map(({ status, by, at, comment, override }) => (
          <li key={status}>
            <div className="review-step">
              <span>
                <strong>{DEEDS[status]}</strong> by {by} {override && <Badge tone="warning">override</Badge>}
              </span>
              <span className="muted small one-line">{formatMoment(at)}</span>
            </div>
            {comment && <blockquote className="review-comment user-text">{comment}</blockquote>}
          </li>
        ))}
      </ol>
    </Card>
  );
}

export function OtherVersions({ versions, current }: { versions: Version[]; current: number }) {
  return (
    <Card title="Versions">
      <ul className="plain-list">
        {versions.map((each) => (
          <li key={each.version} className="review-step">
            <span>
              {each.version === current ? (
                <strong>v{each.version}</strong>
              ) : (
                <Link to={reviewPath(each)}>v{each.version}</Link>
              )}{' '}
              <StatusBadge status={each.status} />
            </span>
            <span className="muted small one-line">{formatMoment(each.createdAt)}</span>
          </li>
        ))}
      </ul>
    </Card>
  );
}
