import type { Interval } from '@wickwork/sdk';
import type { Alert, AlertFailure, AlertFiring, AlertRequest, FiringsQuery } from '@wickwork/sdk/client';
import type { Database } from '../db/database.ts';
import type { Verdict } from './conditions.ts';

const KEPT_FIRINGS = 1000;

export interface StoredAlert {
  alert: Alert;
  ownerId: number;
  /** It is done with every bar up to this date. */
  checkedUntil: number;
}

/** What a check came to. */
export interface Progress {
  checkedUntil: number;
  failing: boolean;
  failure?: Omit<AlertFailure, 'at'>;
  firing?: Verdict;
}

export interface AlertKey {
  id: number;
  ownerId: number;
}

interface AlertRow {
  id: number;
  owner_id: number;
  name: string;
  symbol: string;
  interval: Interval | null;
  conditions: string;
  enabled: number;
  checked_until: number;
  failing: number;
  last_failure: string | null;
  last_fired_at: number | null;
  created_at: number;
}

type FiringRow = Omit<AlertFiring, 'interval' | 'values'> & { interval: Interval | null; readings: string };

const ALERTS = `SELECT a.*, (SELECT fired_at FROM firings WHERE alert_id = a.id ORDER BY date DESC LIMIT 1) AS last_fired_at
  FROM alerts a`;
const FIRINGS = `SELECT f.id, f.alert_id AS alertId, a.name, a.symbol, a.interval, f.date, f.fired_at AS firedAt, f.readings
  FROM firings f JOIN alerts a ON a.id = f.alert_id`;
const ENABLED = 'SELECT id, owner_id AS ownerId FROM alerts WHERE enabled';

/** Alerts, how far each has been checked, and their firings. */
export class AlertStore {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  byId(id: number): StoredAlert | undefined {
    const row = this.#db.get<AlertRow>(`${ALERTS} WHERE a.id = ?`, id);
    return row && { alert: alertOf(row), ownerId: row.owner_id, checkedUntil: row.checked_until };
  }

  ownedBy(ownerId: number): Alert[] {
    return this.#db.all<AlertRow>(`${ALERTS} WHERE a.owner_id = ? ORDER BY a.id DESC`, ownerId).map(alertOf);
  }

  enabled(symbol?: string): AlertKey[] {
    return symbol === undefined ? this.#db.all(ENABLED) : this.#db.all(`${ENABLED} AND symbol = ?`, symbol);
  }

  add(ownerId: number, request: AlertRequest & { name: string }, checkedUntil: number): number {
    const { name, symbol, interval = null, where } = request;
    return this.#db.run(
      `INSERT INTO alerts (owner_id, name, symbol, interval, conditions, checked_until, created_at)
       VALUES (@ownerId, @name, @symbol, @interval, @conditions, @checkedUntil, @now)`,
      { ownerId, name, symbol, interval, conditions: JSON.stringify(where), checkedUntil, now: Date.now() },
    ).id;
  }

  /** Progress never goes back, or a bar could fire twice. */
  enable(id: number, checkedUntil: number): void {
    this.#db.run(
      'UPDATE alerts SET enabled = 1, failing = 0, checked_until = max(checked_until, ?) WHERE id = ?',
      checkedUntil,
      id,
    );
  }

  disable(id: number): void {
    this.#db.run('UPDATE alerts SET enabled = 0 WHERE id = ?', id);
  }

  remove(id: number): void {
    this.#db.run('DELETE FROM alerts WHERE id = ?', id);
  }

  /**
   * Stores a firing with the progress that it belongs to, both or neither, so that a crash can neither repeat nor
   * lose it. It stores nothing if the alert has been disabled, deleted or checked by someone else since it was read.
   */
  record(before: StoredAlert, { checkedUntil, failing, failure, firing }: Progress): void {
    const { id } = before.alert;
    const now = Date.now();
    this.#db.transaction(() => {
      const { changes } = this.#db.run(
        `UPDATE alerts SET checked_until = @checkedUntil, failing = @failing, last_failure = coalesce(@failure, last_failure)
         WHERE id = @id AND enabled AND checked_until = @before`,
        {
          ...{ id, checkedUntil, before: before.checkedUntil, failing: Number(failing) },
          failure: failure ? JSON.stringify({ code: failure.code, message: failure.message, at: now }) : null,
        },
      );
      if (changes === 0 || !firing) return;
      this.#db.run(
        'INSERT INTO firings (alert_id, owner_id, date, fired_at, readings) VALUES (@id, @ownerId, @date, @now, @readings)',
        { id, ownerId: before.ownerId, date: firing.date, now, readings: JSON.stringify(firing.values) },
      );
      this.#db.run(
        `DELETE FROM firings WHERE alert_id = @id
         AND date <= (SELECT date FROM firings WHERE alert_id = @id ORDER BY date DESC LIMIT 1 OFFSET ${KEPT_FIRINGS})`,
        { id },
      );
    });
  }

  /** Newest first. */
  firings(ownerId: number, { alertId, before = Number.MAX_SAFE_INTEGER, limit = 100 }: FiringsQuery): AlertFiring[] {
    const rows = this.#db.all<FiringRow>(
      `${FIRINGS} WHERE f.owner_id = @ownerId AND f.id < @before AND f.alert_id = coalesce(@alertId, f.alert_id)
       ORDER BY f.id DESC LIMIT @limit`,
      { ownerId, alertId: alertId ?? null, before, limit },
    );
    return rows.map(firingOf);
  }

  /** Oldest first. */
  firingsAfter(ownerId: number, id: number, limit: number): AlertFiring[] {
    const sql = `${FIRINGS} WHERE f.owner_id = ? AND f.id > ? ORDER BY f.id LIMIT ?`;
    return this.#db.all<FiringRow>(sql, ownerId, id, limit).map(firingOf);
  }
}

function alertOf(row: AlertRow): Alert {
  return {
    id: row.id,
    name: row.name,
    symbol: row.symbol,
    interval: row.interval ?? undefined,
    where: JSON.parse(row.conditions),
    enabled: row.enabled === 1,
    failing: row.failing === 1,
    lastFailure: JSON.parse(row.last_failure ?? 'null'),
    lastFiredAt: row.last_fired_at,
    createdAt: row.created_at,
  };
}

function firingOf({ interval, readings, ...rest }: FiringRow): AlertFiring {
  return { ...rest, interval: interval ?? undefined, values: JSON.parse(readings) };
}
