import { hash, randomBytes } from 'node:crypto';
import type { ApiToken } from '@wickwork/sdk/client';
import { DAY } from '@wickwork/sdk/engine';
import type { Database } from '../db/database.ts';

/** An API token, a browser's session, or a link that signs in once. */
export type CredentialKind = 'token' | 'session' | 'link';

export const LIFETIME_MS: Record<CredentialKind, number | null> = { token: null, session: 30 * DAY, link: 3 * DAY };

export interface Credential {
  id: number;
  user_id: number;
  last_used_at: number | null;
}

/** A secret has 256 random bits, so a fast hash is enough to make the stored form useless. */
const hashOf = (secret: string) => hash('sha256', secret);

const TOKEN_COLUMNS = 'id, name, created_at AS createdAt, last_used_at AS lastUsedAt';

export class CredentialStore {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  /** Makes a secret. Only its hash is kept. */
  issue(userId: number, kind: CredentialKind, name = ''): ApiToken & { token: string } {
    const now = Date.now();
    const lifetime = LIFETIME_MS[kind];
    const token = `ww_${randomBytes(32).toString('base64url')}`;
    this.#db.run('DELETE FROM credentials WHERE user_id = ? AND expires_at <= ?', userId, now);
    const sql = 'INSERT INTO credentials (user_id, kind, hash, name, created_at, expires_at) VALUES (?, ?, ?, ?, ?, ?)';
    const { id } = this.#db.run(sql, userId, kind, hashOf(token), name, now, lifetime && now + lifetime);
    return { id, name, createdAt: now, lastUsedAt: null, token };
  }

  find(kind: CredentialKind, secret: string): Credential | undefined {
    const sql =
      'SELECT id, user_id, last_used_at FROM credentials WHERE hash = ? AND kind = ? AND (expires_at IS NULL OR expires_at > ?)';
    return this.#db.get(sql, hashOf(secret), kind, Date.now());
  }

  markUsed(id: number): void {
    this.#db.run('UPDATE credentials SET last_used_at = ? WHERE id = ?', Date.now(), id);
  }

  tokensOf(userId: number): ApiToken[] {
    return this.#db.all(
      `SELECT ${TOKEN_COLUMNS} FROM credentials WHERE user_id = ? AND kind = 'token' ORDER BY id`,
      userId,
    );
  }

  remove(id: number): void {
    this.#db.run('DELETE FROM credentials WHERE id = ?', id);
  }

  removeAll(userId: number, kind: CredentialKind, exceptId = 0): void {
    this.#db.run('DELETE FROM credentials WHERE user_id = ? AND kind = ? AND id != ?', userId, kind, exceptId);
  }
}
