import './plugin.css';
import type { Check } from '@wickwork/sdk/client';
import type { ReactNode } from 'react';
import { Badge } from '../ui/badge.tsx';

export const CHECK_TONES = { pass: 'success', warn: 'warning', fail: 'danger' } as const;

const WORST_FIRST = ['fail', 'warn', 'pass'];

/** What a version's checks found. `action` adds a button under a finding. */
export function Checks({ checks, action }: { checks: readonly Check[]; action?(check: Check): ReactNode }) {
  const sorted = checks.toSorted((a, b) => WORST_FIRST.indexOf(a.status) - WORST_FIRST.indexOf(b.status));
  return (
    <ul className="checks" aria-label="Checks">
      {sorted.map((check) => (
        <li key={check.id}>
          <Badge tone={CHECK_TONES[check.status]}>{check.status}</Badge>
          <strong>{check.id}</strong>
          <div>
            <p>{check.message}</p>
            {action?.(check)}
          </div>
        </li>
      ))}
    </ul>
  );
}
