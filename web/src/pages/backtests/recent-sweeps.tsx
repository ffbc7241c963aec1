import type { SweepStatus, SweepSummary } from '@wickwork/sdk/client';
import { Link } from 'react-router';
import { formatCount, formatMoment } from '../../format.ts';
import { Badge, type Tone } from '../../ui/badge.tsx';
import { Card } from '../../ui/page.tsx';
import { useSweeps } from './hooks.ts';
import { sweepPath } from './request.ts';

const TONES: Record<SweepStatus, Tone> = { running: 'info', done: 'success', cancelled: 'neutral', failed: 'danger' };

export function SweepBadge({ sweep: { status } }: { sweep: SweepSummary }) {
  return <Badge tone={TONES[status]}>{status}</Badge>;
}

export function RecentSweeps() {
  const sweeps = useSweeps().data;
  if (!sweeps?.length) return null;
  return (
    <Card title="Recent sweeps">
      <ul className="plain-list">
        {sweeps.map((sweep) => (
          <li key={sweep.id}>
            <Link className="row-title" to={sweepPath(sweep)}>
              {sweep.name}
            </Link>{' '}
            <SweepBadge sweep={sweep} />
            <p className="muted small">
              {formatCount(sweep.total, 'backtest')} · {formatMoment(sweep.createdAt)}
            </p>
          </li>
        ))}
      </ul>
    </Card>
  );
}
