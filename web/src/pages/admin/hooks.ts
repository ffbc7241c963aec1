import { useQuery } from '@tanstack/react-query';
import { api, queryClient } from '../../api/client.ts';
import { useChange } from '../use-change.ts';

export const AUDIT_PAGE = 50;

export const useUsers = () => useQuery({ queryKey: ['users'], queryFn: () => api.admin.users() });

export const useUserCreation = () => useChange('users', api.admin.addUser);

export const useUserChange = (name: string) =>
  useChange('users', async (change: { admin?: boolean; disabled?: boolean }) => {
    await api.admin.updateUser(name, change);
    // Admins can take away their own rights.
    await queryClient.invalidateQueries({ queryKey: ['session'] });
  });

export const usePasswordReset = (name: string) => useChange('users', () => api.admin.resetPassword(name));

/** A page of the audit log, and one entry more if there is an older page. */
export const useAudit = (before?: number) =>
  useQuery({
    queryKey: ['audit', before],
    queryFn: () => api.admin.audit({ before, limit: AUDIT_PAGE + 1 }),
    staleTime: 0,
  });
