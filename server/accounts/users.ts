import { WickworkError } from '@wickwork/sdk';
import type { User } from '@wickwork/sdk/client';
import { didYouMean, show } from '@wickwork/sdk/engine';
import type { Database } from '../db/database.ts';
import type { AuditLog } from './audit-log.ts';
import { type Actor, type Caller, OPERATOR, requireAdmin } from './caller.ts';
import { CredentialStore } from './credential-store.ts';
import { hashPassword } from './passwords.ts';
import { callerOf, type UserRow, UserStore, userOf } from './user-store.ts';

const USER_NAME = /^[A-Za-z0-9][\w.-]{0,31}$/;
const FIRST_ADMIN = 'admin';

/** `linkToken` signs the user in once, and is there when no password was given. */
export interface Invited {
  user: User;
  linkToken?: string;
}

export const signInLink = (serverUrl: string, token: string) =>
  `${serverUrl.replace(/\/$/, '')}/api/v1/sign-in?token=${token}`;

/** Managing users. They are disabled rather than deleted, so that their plugins and the audit log keep their names. */
export class Users {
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

  list(actor: Actor): User[] {
    requireAdmin(actor, 'list users');
    return this.#users.all().map(userOf);
  }

  async add(
    actor: Actor,
    { name, admin = false, password }: { name: string; admin?: boolean; password?: string },
  ): Promise<Invited> {
    requireAdmin(actor, 'add users');
    if (!USER_NAME.test(name)) {
      throw new WickworkError(
        'INVALID_REQUEST',
        `${show(name)} cannot be a user's name. Use 1 to 32 letters, digits, ".", "_" or "-", starting with a letter or digit.`,
      );
    }
    const hash = password === undefined ? null : await hashPassword(password);
    return this.#db.transaction(() => {
      const taken = this.#users.byName(name);
      // The first admin is made unasked, so the operator's own `user add admin --admin` takes that account over.
      if (taken && !(actor === OPERATOR && admin && this.#isUnclaimed(taken))) {
        throw new WickworkError('CONFLICT', `There is already a user named ${taken.name}.`);
      }
      const row = { ...(taken ?? this.#insert(actor, name, admin)), password_hash: hash };
      this.#users.update(row);
      return this.#invite(row);
    });
  }

  update(actor: Actor, name: string, change: { admin?: boolean; disabled?: boolean }): User {
    requireAdmin(actor, 'change users');
    return this.#db.transaction(() => {
      const before = this.#require(name);
      const after = {
        ...before,
        admin: Number(change.admin ?? before.admin),
        disabled: Number(change.disabled ?? before.disabled),
      };
      this.#users.update(after);
      if (before.admin && this.#users.activeAdmins().length === 0) {
        throw new WickworkError('CONFLICT', `${before.name} is the only admin. Make someone else an admin first.`);
      }
      if (after.admin !== before.admin)
        this.#audit.record(actor, after.admin ? 'user.promote' : 'user.demote', after.name);
      if (after.disabled !== before.disabled)
        this.#audit.record(actor, after.disabled ? 'user.disable' : 'user.enable', after.name);
      if (after.disabled) this.#signOutEverywhere(after);
      return userOf(after);
    });
  }

  /** Replaces the password, or clears it and gives a link instead. API tokens go on working. */
  async resetPassword(actor: Actor, name: string, password?: string): Promise<Invited> {
    requireAdmin(actor, 'reset passwords');
    const hash = password === undefined ? null : await hashPassword(password);
    return this.#db.transaction(() => {
      const row = { ...this.#require(name), password_hash: hash };
      this.#users.update(row);
      this.#signOutEverywhere(row);
      this.#audit.record(actor, 'user.reset-password', row.name);
      return this.#invite(row);
    });
  }

  /** A link for the first admin, until some admin has a way in by the browser. */
  firstSignIn(): Invited | undefined {
    return this.#db.transaction(() => {
      const first = this.#firstAdmin();
      if (this.#users.activeAdmins().some((admin) => admin.signed_in_at !== null || admin.password_hash !== null))
        return undefined;
      this.#credentials.removeAll(first.id, 'link');
      return this.#invite(first);
    });
  }

  /** Who the command line or the library acts as: the named user, else the first admin. */
  localCaller(name?: string): Caller {
    if (name !== undefined) return callerOf(this.#require(name));
    const admin = this.#users.activeAdmins()[0] ?? this.#db.transaction(() => this.#firstAdmin());
    return { ...callerOf(admin), operator: true };
  }

  /** The user's present rights, for work that is done later on their behalf. Nothing for a disabled user. */
  callerById(id: number): Caller | undefined {
    const row = this.#users.byId(id);
    return row && !row.disabled ? callerOf(row) : undefined;
  }

  #firstAdmin(): UserRow {
    const [existing] = this.#users.activeAdmins();
    if (existing) return existing;
    let name = FIRST_ADMIN;
    for (let n = 2; this.#users.byName(name); n++) name = `${FIRST_ADMIN}${n}`;
    return this.#insert(OPERATOR, name, true);
  }

  #isUnclaimed(row: UserRow): boolean {
    const unused =
      row.signed_in_at === null && row.password_hash === null && this.#credentials.tokensOf(row.id).length === 0;
    return row.name === FIRST_ADMIN && row.admin === 1 && unused;
  }

  #insert(actor: Actor, name: string, admin: boolean): UserRow {
    this.#audit.record(actor, 'user.add', name, admin ? 'as an admin' : undefined);
    return this.#users.insert(name, admin, null);
  }

  #invite(row: UserRow): Invited {
    return {
      user: userOf(row),
      linkToken: row.password_hash === null ? this.#credentials.issue(row.id, 'link').token : undefined,
    };
  }

  #signOutEverywhere({ id }: UserRow): void {
    this.#credentials.removeAll(id, 'session');
    this.#credentials.removeAll(id, 'link');
  }

  #require(name: string): UserRow {
    const row = this.#users.byName(name);
    if (row) return row;
    const names = this.#users.all().map((user) => user.name);
    throw new WickworkError('NOT_FOUND', `There is no user named ${show(name)}.${didYouMean(name, names)}`);
  }
}
