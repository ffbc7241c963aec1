import { useMutation, useQuery } from '@tanstack/react-query';
import type { User } from '@wickwork/sdk/client';
import { createContext, use } from 'react';
import { api, queryClient, sessionExpired } from './client.ts';

export const UserContext = createContext<User | null>(null);

/** Who is signed in, for everything inside the shell. */
export function useUser(): User {
  const user = use(UserContext);
  if (!user) throw new Error('useUser is for components inside the shell.');
  return user;
}

/** The signed-in user, or `null`. A session that ends keeps its user, so that the page and its work stay. */
export function useSession() {
  return useQuery({
    queryKey: ['session'],
    async queryFn() {
      const known = queryClient.getQueryData<User | null>(['session']);
      const user = await api.account.session();
      sessionExpired.set(Boolean(known && !user));
      // Another tab has signed in as someone else, and nothing here is theirs.
      if (known && user && known.name !== user.name) location.reload();
      return user ?? known ?? null;
    },
  });
}

export function useSignIn() {
  return useMutation({
    mutationFn: ({ name, password }: { name: string; password: string }) => api.account.signIn(name, password),
    onSuccess(user) {
      queryClient.setQueryData(['session'], user);
      sessionExpired.set(false);
      void queryClient.invalidateQueries();
    },
  });
}

/** Loading the page anew leaves nothing of the user's in memory. */
export function useSignOut() {
  return useMutation({
    mutationFn: () =>
      api.account.signOut().catch((error) => (sessionExpired.get() ? undefined : Promise.reject(error))),
    onSuccess: () => location.assign('/sign-in'),
  });
}
