import { WickworkError } from '@wickwork/sdk';
import type { ApiToken, User } from '@wickwork/sdk/client';
import type { Database } from '../db/database.ts';
import type { AuditLog } from './audit-log.ts';
import type { Caller } from './caller.ts';
import { CredentialStore } from './credential-store.ts';
import { hashPassword, verifyPassword } from './passwords.ts';
import { callerOf, type UserRow, UserStore, userOf } from './user-store.ts';

const MOST_TOKENS = 100;
/** A token's last use is noted this seldom, so that reading does not mean writing. */
const NOTE_USE_EVERY_MS = 60_000;

export interface SignedIn {
  user: User;
  session: string;
}

/** How users prove who they are: passwords, one-time links, sessions and API tokens. */
export class Access {
  readonly #db: Database;
  readonly #users: UserStore;
  readonly #credentials: CredentialStore;
  readonly #audit: AuditLog;

  constructor(db: Database, audit: AuditLog) {
    this.#db = db;
    this.#users = new UserStore(db);
    this.#credentials = new CredentialStore(db);
    this.#audit = audit;
  }

  /** Whose secret it is. Nobody's once it has expired or been revoked, or its user is disabled. */
  identify(kind: 'token' | 'session', secret: string): Caller | undefined {
    const credential = this.#credentials.find(kind, secret);
    const user = credential && this.#users.byId(credential.user_id);
    if (!credential || !user || user.disabled) return undefined;
    if (kind === 'token' && Date.now() - (credential.last_used_at ?? 0) > NOTE_USE_EVERY_MS)
      this.#noteUse(credential.id);
    return callerOf(user);
  }

  user(caller: Caller): User {
    return userOf(this.#row(caller));
  }

  async signIn(name: string, password: string): Promise<SignedIn> {
    const hash = this.#users.byName(name)?.password_hash;
    const matches = await verifyPassword(password, hash);
    return this.#db.transaction(() => {
      // Read again: the password may have been reset while the old one was being checked.
      const user = this.#users.byName(name);
      if (!matches || !user || user.disabled || user.password_hash !== hash)
        throw new WickworkError('UNAUTHORIZED', 'The name or the password is wrong.');
      return this.#startSession(user, 'by password');
    });
  }

  signInByLink(secret: string): SignedIn {
    return this.#db.transaction(() => {
      const link = this.#credentials.find('link', secret);
      const user = link && this.#users.byId(link.user_id);
      if (!link || !user || user.disabled)
        throw new WickworkError(
          'UNAUTHORIZED',
          'This sign-in link has been used or has expired. Ask an admin for a new one.',
        );
      this.#credentials.remove(link.id);
      return this.#startSession(user, 'by link');
    });
  }

  signOut(session: string): void {
    const credential = this.#credentials.find('session', session);
    if (credential) this.#credentials.remove(credential.id);
  }

  /** Signs out every session but `session`. */
  async setPassword(
    caller: Caller,
    { password, current }: { password: string; current?: string },
    session = '',
  ): Promise<void> {
    const old = this.#row(caller).password_hash;
    if (old !== null && !(await verifyPassword(current ?? '', old)))
      throw new WickworkError('FORBIDDEN', 'The current password is wrong.');
    const hash = await hashPassword(password);
    this.#db.transaction(() => {
      const user = this.#row(caller);
      if (user.password_hash !== old)
        throw new WickworkError('CONFLICT', 'The password was changed elsewhere just now.');
      this.#users.update({ ...user, password_hash: hash });
      this.#credentials.removeAll(caller.id, 'session', this.#credentials.find('session', session)?.id);
      this.#credentials.removeAll(caller.id, 'link');
      this.#audit.record(caller, 'user.set-password', caller.name);
    });
  }

  tokens(caller: Caller): ApiToken[] {
    return this.#credentials.tokensOf(caller.id);
  }

  createToken(caller: Caller, name: string): ApiToken & { token: string } {
    return this.#db.transaction(() => {
      if (this.tokens(caller).length >= MOST_TOKENS)
        throw new WickworkError('CONFLICT', `You have ${MOST_TOKENS} tokens already. Revoke one first.`);
      this.#audit.record(caller, 'token.create', name);
      return this.#credentials.issue(caller.id, 'token', name);
    });
  }

  revokeToken(caller: Caller, id: number): void {
    this.#db.transaction(() => {
      const token = this.tokens(caller).find((own) => own.id === id);
      if (!token) throw new WickworkError('NOT_FOUND', `You have no token with the id ${id}.`);
      this.#credentials.remove(id);
      this.#audit.record(caller, 'token.revoke', token.name);
    });
  }

  #startSession(user: UserRow, how: string): SignedIn {
    this.#users.update({ ...user, signed_in_at: Date.now() });
    this.#audit.record(callerOf(user), 'user.sign-in', user.name, how);
    return { user: userOf(user), session: this.#credentials.issue(user.id, 'session').token };
  }

  #noteUse(id: number): void {
    try {
      this.#credentials.markUsed(id);
    } catch (error) {
      // A full disk must not keep users from reading.
      if (!(error instanceof WickworkError)) throw error;
    }
  }

  #row(caller: Caller): UserRow {
    return this.#users.byId(caller.id) as UserRow;
  }
}
