import { MutationCache, QueryCache, QueryClient } from '@tanstack/react-query';
import { connect, type ErrorCode, WickworkError } from '@wickwork/sdk/client';
import { createStore } from '../store.ts';

export const api = connect({ url: '' });

/** True from when the server stops accepting the cookie until the user has signed in again. */
export const sessionExpired = createStore(false);

export function hasCode(error: unknown, ...codes: ErrorCode[]): error is WickworkError {
  return error instanceof WickworkError && codes.includes(error.code);
}

/** The choices that would each get a refused request through. */
export const remediesOf = (error: unknown) => (error instanceof WickworkError && error.remedies) || [];

/** Whether the same request may well succeed in a moment. */
export const isTransient = (error: unknown): boolean => hasCode(error, 'UNAVAILABLE', 'RATE_LIMITED');

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A wrong password is `UNAUTHORIZED` too, so the server is asked whether the session is really over. */
export async function noticeExpiry(error: unknown): Promise<void> {
  if (!hasCode(error, 'UNAUTHORIZED') || !queryClient.getQueryData(['session'])) return;
  if ((await api.account.session().catch(() => undefined)) === null) sessionExpired.set(true);
}

/**
 * Reads the queries under `key` again, after a change on the server. A first reading that is still under way may
 * have been answered before the change, and invalidating alone would keep it.
 */
export async function reread(key: string): Promise<void> {
  await queryClient.cancelQueries({ queryKey: [key], predicate: ({ state }) => state.data === undefined });
  await queryClient.invalidateQueries({ queryKey: [key] });
}

export const queryClient: QueryClient = new QueryClient({
  queryCache: new QueryCache({ onError: (error) => void noticeExpiry(error) }),
  mutationCache: new MutationCache({ onError: (error) => void noticeExpiry(error) }),
  defaultOptions: {
    // The server may well be on this machine, where it is in reach while the browser is offline.
    queries: {
      networkMode: 'always',
      staleTime: 5000,
      retry: (failures, error) => failures < 2 && isTransient(error),
    },
    mutations: { networkMode: 'always' },
  },
});
