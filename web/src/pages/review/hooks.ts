import { useQuery } from '@tanstack/react-query';
import type { Version, VersionRef } from '@wickwork/sdk/client';
import { api } from '../../api/client.ts';
import { useUser } from '../../api/session.ts';
import { useChange } from '../use-change.ts';

export type Verdict = 'approve' | 'reject' | 'revoke';

export const labelOf = ({ owner, name, version }: VersionRef) => `${owner}/${name}@${version}`;

export const reviewPath = ({ owner, name, version }: VersionRef) =>
  `/admin/review/${encodeURIComponent(owner)}/${encodeURIComponent(name)}/${version}`;

export const failedChecks = ({ checks }: Version) => checks.filter(({ status }) => status === 'fail');

export const useQueue = () =>
  useQuery({ queryKey: ['plugins', 'queue'], queryFn: () => api.plugins.queue(), refetchInterval: 60_000 });

/** The newest approved version of each plugin. */
export function useApproved() {
  const user = useUser();
  return useQuery({
    queryKey: ['plugins', 'approved'],
    async queryFn() {
      // The list has the latest of the admin's own plugins, which may hide an approved one.
      const found = (await api.plugins.list()).map(async (latest) =>
        latest.owner === user.name && latest.status !== 'approved' && latest.version > 1
          ? api.plugins.versions(latest.owner, latest.name)
          : [latest],
      );
      return (await Promise.all(found)).flatMap((each) => each.find(({ status }) => status === 'approved') ?? []);
    },
  });
}

export const useVerdict = ({ owner, name, version }: VersionRef, verdict: Verdict) =>
  useChange('plugins', (remarks: { comment?: string; override?: boolean }) =>
    api.plugins[verdict]({ owner, name, version }, remarks),
  );
