import type { VersionStatus } from '@wickwork/sdk/client';
import type { ReactNode } from 'react';

export type Tone = 'neutral' | 'info' | 'success' | 'warning' | 'danger';

export function Badge({ tone = 'neutral', children }: { tone?: Tone; children: ReactNode }) {
  return <span className={`badge tone-${tone}`}>{children}</span>;
}

const STATUS_TONES: Record<VersionStatus, Tone> = {
  draft: 'neutral',
  pending: 'warning',
  approved: 'success',
  rejected: 'danger',
  revoked: 'danger',
};

export function StatusBadge({ status }: { status: VersionStatus }) {
  return <Badge tone={STATUS_TONES[status]}>{status}</Badge>;
}
