import type { Check, PluginKind, ReviewEvent, Version, VersionStatus } from '@wickwork/sdk/client';
import { nameKey } from '@wickwork/sdk/engine';
import type { Compiled } from '../compile/compiled.ts';
import type { Database } from '../db/database.ts';

/** The small part of a version: enough to resolve a name and to decide who may have it. */
export interface VersionHead {
  id: number;
  pluginId: number;
  ownerId: number;
  owner: string;
  name: string;
  version: number;
  kind: PluginKind['kind'];
  status: VersionStatus;
}

export type NewVersion = PluginKind & {
  source: string;
  compiled: Compiled;
  checks: Check[];
  /** The id of the version that each name in `uses` is pinned to, by `nameKey`. */
  pins: ReadonlyMap<string, number>;
};

export const labelOf = ({ owner, name, version }: Pick<VersionHead, 'owner' | 'name' | 'version'>) =>
  `${owner}/${name}@${version}`;

const HEADS = `
  SELECT v.id, p.id AS pluginId, p.owner_id AS ownerId, u.name AS owner, v.name, v.number AS version, v.kind, v.status
  FROM plugins p JOIN versions v ON v.plugin_id = p.id JOIN users u ON u.id = p.owner_id`;
const NEWEST = 'ORDER BY v.number DESC LIMIT 1';
const IS_LATEST = 'v.number = p.last_number';
const IS_NEWEST_APPROVED =
  "v.number = (SELECT max(number) FROM versions WHERE plugin_id = p.id AND status = 'approved')";

export class VersionStore {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  byId(id: number): VersionHead | undefined {
    return this.#db.get(`${HEADS} WHERE v.id = ?`, id);
  }

  latest(ownerId: number, name: string): VersionHead | undefined {
    return this.#db.get(`${HEADS} WHERE p.owner_id = ? AND p.name_key = ? AND ${IS_LATEST}`, ownerId, nameKey(name));
  }

  /** The newest version of that name with that status, whoever owns it. */
  newestWith(status: VersionStatus, name: string): VersionHead | undefined {
    // The "+" keeps SQLite on the index of names; that of statuses would take longer with every plugin stored.
    return this.#db.get(`${HEADS} WHERE p.name_key = ? AND +v.status = ? ${NEWEST}`, nameKey(name), status);
  }

  /** Newest first. */
  versionsOf(owner: string, name: string): VersionHead[] {
    return this.#db.all(`${HEADS} WHERE u.name = ? AND p.name_key = ? ORDER BY v.number DESC`, owner, nameKey(name));
  }

  numbered(owner: string, name: string, version: number): VersionHead | undefined {
    return this.#db.get(`${HEADS} WHERE u.name = ? AND p.name_key = ? AND v.number = ?`, owner, nameKey(name), version);
  }

  /** The latest version of every owner's plugin of that name. */
  namesakes(name: string): VersionHead[] {
    return this.#db.all(`${HEADS} WHERE p.name_key = ? AND ${IS_LATEST}`, nameKey(name));
  }

  /** The newest approved version of each of the others' plugins, then the latest of each of the user's own. */
  visibleTo(userId: number): VersionHead[] {
    return [
      ...this.#db.all<VersionHead>(
        `${HEADS} WHERE p.owner_id != ? AND v.status = 'approved' AND ${IS_NEWEST_APPROVED} ORDER BY p.name_key`,
        userId,
      ),
      ...this.#db.all<VersionHead>(`${HEADS} WHERE p.owner_id = ? AND ${IS_LATEST} ORDER BY p.name_key`, userId),
    ];
  }

  /** In the order in which they were submitted. */
  pending(): VersionHead[] {
    return this.#db.all(
      `${HEADS} WHERE v.status = 'pending' ORDER BY (SELECT max(id) FROM review_events WHERE version_id = v.id)`,
    );
  }

  pins(id: number): { key: string; usedId: number }[] {
    return this.#db.all('SELECT name_key AS key, used_id AS usedId FROM pins WHERE version_id = ? ORDER BY rowid', id);
  }

  /** Every version that it uses, directly or through others. */
  dependencies(id: number): VersionHead[] {
    return this.#db.all(
      `WITH RECURSIVE used (id) AS (
         SELECT used_id FROM pins WHERE version_id = ? UNION SELECT used_id FROM pins JOIN used ON version_id = used.id
       ) ${HEADS} WHERE v.id IN (SELECT id FROM used)`,
      id,
    );
  }

  /** The versions of other plugins that are pinned to a version of this one. */
  dependants(pluginId: number): VersionHead[] {
    return this.#db.all(
      `${HEADS} WHERE p.id != @pluginId AND v.id IN (
         SELECT version_id FROM pins JOIN versions used ON used.id = used_id WHERE used.plugin_id = @pluginId
       ) ORDER BY v.id`,
      { pluginId },
    );
  }

  source(id: number): string {
    return this.#column(id, 'source');
  }

  spec<Spec = PluginKind['spec']>(id: number): Spec {
    return JSON.parse(this.#column(id, 'spec'));
  }

  checks(id: number): Check[] {
    return JSON.parse(this.#column(id, 'checks'));
  }

  compiled(id: number): Compiled {
    const [code, sourceMap, hash] = (['code', 'source_map', 'hash'] as const).map((column) => this.#column(id, column));
    return { code, sourceMap, hash, imports: JSON.parse(this.#column(id, 'imports')) };
  }

  history(id: number): ReviewEvent[] {
    const rows = this.#db.all<Omit<ReviewEvent, 'comment' | 'override'> & { comment: string | null; override: number }>(
      'SELECT e.status, u.name AS by, e.at, e.comment, e.override FROM review_events e JOIN users u ON u.id = e.user_id WHERE version_id = ? ORDER BY e.id',
      id,
    );
    return rows.map(({ comment, override, ...event }) => ({
      ...event,
      ...(comment ? { comment } : {}),
      ...(override ? { override: true } : {}),
    }));
  }

  /** A version as the API gives it. */
  describe({ id, owner, name, version, status, kind }: VersionHead): Version {
    const history = this.history(id);
    const used = [...new Set(this.pins(id).map(({ usedId }) => usedId))].flatMap((usedId) => this.byId(usedId) ?? []);
    return {
      owner,
      name,
      version,
      status,
      ...({ kind, spec: this.spec(id) } as PluginKind),
      checks: this.checks(id),
      imports: JSON.parse(this.#column(id, 'imports')),
      uses: used.map((head) => ({ owner: head.owner, name: head.name, version: head.version, status: head.status })),
      createdAt: Number(this.#column(id, 'created_at')),
      comment: history.at(-1)?.comment,
      history,
    };
  }

  insert(ownerId: number, { kind, spec, source, compiled, checks, pins }: NewVersion): VersionHead {
    const plugin = this.#db.get(
      `INSERT INTO plugins (owner_id, name_key, last_number) VALUES (?, ?, 1)
       ON CONFLICT (owner_id, name_key) DO UPDATE SET last_number = last_number + 1 RETURNING id, last_number`,
      ownerId,
      nameKey(spec.name),
    ) as { id: number; last_number: number };
    const { id } = this.#db.run(
      `INSERT INTO versions (plugin_id, number, status, name, kind, created_at, hash, imports, spec, checks, source, code, source_map)
       VALUES (?, ?, 'draft', ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
      ...[plugin.id, plugin.last_number, spec.name, kind, Date.now(), compiled.hash],
      ...[compiled.imports, spec, checks].map((value) => JSON.stringify(value)),
      ...[source, compiled.code, compiled.sourceMap],
    );
    for (const [key, usedId] of pins)
      this.#db.run('INSERT INTO pins (version_id, name_key, used_id) VALUES (?, ?, ?)', id, key, usedId);
    return this.byId(id) as VersionHead;
  }

  setStatus(id: number, status: VersionStatus, userId: number, comment: string | undefined, override: boolean): void {
    this.#db.run('UPDATE versions SET status = ? WHERE id = ?', status, id);
    const sql =
      'INSERT INTO review_events (version_id, status, user_id, at, comment, override) VALUES (?, ?, ?, ?, ?, ?)';
    this.#db.run(sql, id, status, userId, Date.now(), comment ?? null, Number(override));
  }

  removeVersions(pluginId: number): void {
    this.#db.run('DELETE FROM versions WHERE plugin_id = ?', pluginId);
  }

  #column(
    id: number,
    column: 'source' | 'spec' | 'checks' | 'code' | 'source_map' | 'hash' | 'imports' | 'created_at',
  ): string {
    return (this.#db.get(`SELECT ${column} AS value FROM versions WHERE id = ?`, id) as { value: string }).value;
  }
}
