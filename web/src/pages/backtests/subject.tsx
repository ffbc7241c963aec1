import type { ParamInput, ParamsInput } from '@wickwork/sdk';
import type { BacktestSubject } from '@wickwork/sdk/client';
import { Notice } from '../../ui/notice.tsx';
import { labelOf } from '../review/hooks.ts';

export const describeParam = (value: ParamInput | undefined): string =>
  typeof value === 'object' ? ('name' in value ? value.name : value.symbol) : String(value);

export const describeParams = (params: ParamsInput = {}): string =>
  Object.entries(params)
    .map(([name, value]) => `${name} ${describeParam(value)}`)
    .join(', ');

/** `ada/RSI_DIP@2, using ada/SMOOTH_RSI@1`. */
export function describeVersions({ owner, name, version, uses }: BacktestSubject): string {
  const own = owner === null || version === null ? `${name} (unsaved)` : labelOf({ owner, name, version });
  return uses.length > 0 ? `${own}, using ${uses.map(labelOf).join(', ')}` : own;
}

export function LookAheadWarning({ subject: { lookAhead } }: { subject: BacktestSubject }) {
  if (lookAhead.length === 0) return null;
  return (
    <Notice tone="danger">
      <strong>Do not trust these results.</strong> {lookAhead.map(labelOf).join(' and ')} failed the look-ahead check,
      so they may rest on later bars.
    </Notice>
  );
}
