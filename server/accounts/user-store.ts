import type { User } from '@wickwork/sdk/client';
import type { Database } from '../db/database.ts';
import type { Caller } from './caller.ts';

export interface UserRow {
  id: number;
  name: string;
  admin: number;
  disabled: number;
  password_hash: string | null;
  signed_in_at: number | null;
  created_at: number;
}

export const callerOf = ({ id, name, admin }: UserRow): Caller => ({ id, name, admin: admin === 1 });

export function userOf(row: UserRow): User {
  return {
    name: row.name,
    admin: row.admin === 1,
    disabled: row.disabled === 1,
    hasPassword: row.password_hash !== null,
    createdAt: row.created_at,
  };
}

export class UserStore {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  all(): UserRow[] {
    return this.#db.all('SELECT * FROM users ORDER BY name');
  }

  byId(id: number): UserRow | undefined {
    return this.#db.get('SELECT * FROM users WHERE id = ?', id);
  }

  byName(name: string): UserRow | undefined {
    return this.#db.get('SELECT * FROM users WHERE name = ?', name);
  }

  /** Oldest first. */
  activeAdmins(): UserRow[] {
    return this.#db.all('SELECT * FROM users WHERE admin AND NOT disabled ORDER BY id');
  }

  insert(name: string, admin: boolean, passwordHash: string | null): UserRow {
    const sql = 'INSERT INTO users (name, admin, password_hash, created_at) VALUES (?, ?, ?, ?) RETURNING *';
    return this.#db.get(sql, name, Number(admin), passwordHash, Date.now()) as UserRow;
  }

  update({ id, admin, disabled, password_hash, signed_in_at }: UserRow): void {
    const sql = 'UPDATE users SET admin = ?, disabled = ?, password_hash = ?, signed_in_at = ? WHERE id = ?';
    this.#db.run(sql, admin, disabled, password_hash, signed_in_at, id);
  }
}
