import type { AuditEntry } from '@wickwork/sdk/client';
import type { Database } from '../db/database.ts';
import { type Actor, requireAdmin } from './caller.ts';

/** Who did what, and when. The database refuses to change or delete an entry. */
export class AuditLog {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  /** Call it inside the transaction of the deed, so that neither is stored without the other. */
  record(actor: Actor, action: string, subject: string, detail?: string): void {
    this.#db.run(
      'INSERT INTO audit (at, actor, action, subject, detail) VALUES (?, ?, ?, ?, ?)',
      Date.now(),
      actor.name,
      action,
      subject,
      detail ?? null,
    );
  }

  /** Newest first. */
  page(
    actor: Actor,
    { before = Number.MAX_SAFE_INTEGER, limit = 100 }: { before?: number; limit?: number },
  ): AuditEntry[] {
    requireAdmin(actor, 'read the audit log');
    return this.#db.all('SELECT * FROM audit WHERE id < ? ORDER BY id DESC LIMIT ?', before, limit);
  }
}
