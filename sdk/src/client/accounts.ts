import { path, type Transport } from './transport.ts';

export interface User {
  name: string;
  admin: boolean;
  disabled: boolean;
  /** False for someone who has only signed in by a link, or not at all. */
  hasPassword: boolean;
  createdAt: number;
}

/** `link` signs the user in once, and is there when no password was given. */
export interface Invitation {
  user: User;
  link?: string;
}

export interface ApiToken {
  id: number;
  name: string;
  createdAt: number;
  /** To the nearest minute. */
  lastUsedAt: number | null;
}

export interface AuditEntry {
  id: number;
  at: number;
  /** A user's name, or `(operator)` for the command line. */
  actor: string;
  /** Such as `plugin.approve` or `user.disable`. */
  action: string;
  subject: string;
  detail: string | null;
}

/** The caller's own account. */
export function accountMethods(http: Transport) {
  return {
    /** For a browser: sets the session cookie. */
    signIn: (name: string, password: string) => http.json<User>('POST', '/sign-in', { json: { name, password } }),
    /** For a browser: who the cookie belongs to, or `null`. Unlike `me`, being signed out is no error. */
    session: async () => (await http.json<{ user: User | null }>('GET', '/sign-in')).user,
    signOut: () => http.json<void>('POST', '/sign-out'),
    me: () => http.json<User>('GET', '/me'),
    /** `current` is needed once there is a password. Other sessions are signed out. */
    setPassword: (password: string, current?: string) =>
      http.json<void>('PUT', '/me/password', { json: { password, current } }),
    tokens: async () => (await http.json<{ tokens: ApiToken[] }>('GET', '/tokens')).tokens,
    /** The answer holds the token itself, which cannot be shown again. */
    createToken: (name: string) => http.json<ApiToken & { token: string }>('POST', '/tokens', { json: { name } }),
    revokeToken: (id: number) => http.json<void>('DELETE', path`/tokens/${id}`),
  };
}

/** For admins. */
export function adminMethods(http: Transport) {
  return {
    users: async () => (await http.json<{ users: User[] }>('GET', '/users')).users,
    addUser: (user: { name: string; admin?: boolean; password?: string }) =>
      http.json<Invitation>('POST', '/users', { json: user }),
    updateUser: (name: string, change: { admin?: boolean; disabled?: boolean }) =>
      http.json<User>('PATCH', path`/users/${name}`, { json: change }),
    /** Replaces or clears the password, and signs the user out everywhere. */
    resetPassword: (name: string, password?: string) =>
      http.json<Invitation>('POST', path`/users/${name}/reset-password`, { json: { password } }),
    /** Newest first. Pass the last entry's id as `before` for the next page. */
    audit: async (page: { before?: number; limit?: number } = {}) =>
      (await http.json<{ entries: AuditEntry[] }>('GET', '/audit', { query: page })).entries,
  };
}
