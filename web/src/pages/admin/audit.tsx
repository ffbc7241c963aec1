import type { AuditEntry } from '@wickwork/sdk/client';
import { ChevronFirst, ChevronRight, ScrollText } from 'lucide-react';
import { formatMoment } from '../../format.ts';
import { Badge, type Tone } from '../../ui/badge.tsx';
import { ButtonLink } from '../../ui/button.tsx';
import { Card, Page } from '../../ui/page.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { type Column, Table } from '../../ui/table.tsx';
import { useQueryParam } from '../use-query-param.ts';
import { AUDIT_PAGE, useAudit } from './hooks.ts';

function toneOf(action: string): Tone {
  if (/\.(reject|revoke|delete|disable)$/.test(action)) return 'danger';
  if (/\.(promote|demote|reset-password|share|unshare)$/.test(action)) return 'warning';
  return action.endsWith('.approve') ? 'success' : 'neutral';
}

const COLUMNS: Column<AuditEntry>[] = [
  { header: 'When', cell: ({ at }) => <span className="one-line">{formatMoment(at)}</span> },
  { header: 'Who', cell: ({ actor }) => <strong>{actor}</strong> },
  { header: 'Action', cell: ({ action }) => <Badge tone={toneOf(action)}>{action}</Badge> },
  { header: 'Subject', cell: ({ subject }) => <div className="user-text audit-subject">{subject}</div> },
  { header: 'Detail', cell: ({ detail }) => <span className="user-text muted">{detail}</span> },
];

export default function Audit() {
  const before = Number(useQueryParam('before')[0]) || undefined;
  const audit = useAudit(before);
  const oldest = audit.data && audit.data.length > AUDIT_PAGE ? audit.data[AUDIT_PAGE - 1] : undefined;
  const paging = (
    <>
      {before && (
        <ButtonLink to="/admin/audit" icon={ChevronFirst}>
          Newest
        </ButtonLink>
      )}
      {oldest && (
        <ButtonLink to={`?before=${oldest.id}`}>
          Older <ChevronRight />
        </ButtonLink>
      )}
    </>
  );
  return (
    <Page
      title="Audit log"
      description="Who did what, newest first. No entry can be changed or removed."
      actions={paging}
    >
      <Card flush>
        <Loaded query={audit} empty={<Empty icon={ScrollText} title="No entries" />}>
          {(entries) => (
            <Table
              key={before}
              label="Audit log"
              columns={COLUMNS}
              rows={entries.slice(0, AUDIT_PAGE)}
              rowKey={({ id }) => id}
              maxHeight="calc(100dvh - 190px)"
            />
          )}
        </Loaded>
      </Card>
    </Page>
  );
}
