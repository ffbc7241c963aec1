import { useQuery } from '@tanstack/react-query';
import { api } from '../../api/client.ts';
import { useChange } from '../use-change.ts';

export const usePasswordChange = () =>
  useChange('session', ({ password, current }: { password: string; current?: string }) =>
    api.account.setPassword(password, current),
  );

export const useTokens = () => useQuery({ queryKey: ['tokens'], queryFn: () => api.account.tokens() });

export const useTokenCreation = () => useChange('tokens', (name: string) => api.account.createToken(name));

export const useTokenRemoval = (id: number) => useChange('tokens', () => api.account.revokeToken(id));
