import type { ColumnName, Columns } from '@wickwork/sdk';
import { barLength, tableOf } from '@wickwork/sdk/engine';
import { LRUCache } from 'lru-cache';
import type { Database } from '../db/database.ts';
import type { Merged } from './merge.ts';

export type SymbolKind = 'bars' | 'series';

export interface SymbolRow {
  id: number;
  owner_id: number;
  owner: string;
  kind: SymbolKind;
  name: string;
  shared: number;
  time_zone: string;
  /** Separated by commas. */
  columns: string;
  count: number;
  first_date: number;
  last_date: number;
  step: number;
  /** The last bar came live and is still forming. */
  last_is_open: number;
  revision: number;
}

/** Small enough that a live bar rewrites little, large enough that a million bars are a thousand rows. */
const CHUNK_BARS = 1024;
const CACHE_BYTES = 384 * 2 ** 20;

const SELECT = 'SELECT s.*, u.name AS owner FROM symbols s JOIN users u ON u.id = s.owner_id';

/** Symbols and their bars. The columns that it gives are shared with its cache, and must not be written to. */
export class SymbolStore {
  readonly #db: Database;
  readonly #cache = new LRUCache<number, { revision: number; columns: Columns }>({
    maxSize: CACHE_BYTES,
    sizeCalculation: ({ columns }) => Object.keys(columns).length * columns.date.byteLength,
  });

  constructor(db: Database) {
    this.#db = db;
  }

  owned(ownerId: number, kind: SymbolKind, name: string): SymbolRow | undefined {
    return this.#db.get(`${SELECT} WHERE s.owner_id = ? AND s.kind = ? AND s.name = ?`, ownerId, kind, name);
  }

  ownedBy(owner: string, kind: SymbolKind, name: string): SymbolRow | undefined {
    return this.#db.get(`${SELECT} WHERE u.name = ? AND s.kind = ? AND s.name = ?`, owner, kind, name);
  }

  shared(kind: SymbolKind, name: string): SymbolRow | undefined {
    return this.#db.get(`${SELECT} WHERE s.shared AND s.kind = ? AND s.name = ?`, kind, name);
  }

  /** The user's own come last. */
  visible(userId: number, kind: SymbolKind): SymbolRow[] {
    return this.#db.all(
      `${SELECT} WHERE s.kind = @kind AND (s.owner_id = @userId OR s.shared) ORDER BY s.owner_id = @userId`,
      { userId, kind },
    );
  }

  all(kind: SymbolKind): SymbolRow[] {
    return this.#db.all(`${SELECT} WHERE s.kind = ? ORDER BY s.name, u.name`, kind);
  }

  /** Call it in the snapshot or transaction that `row` was read in. */
  read(row: SymbolRow): Columns {
    const cached = this.#cache.get(row.id);
    if (cached?.revision === row.revision) return cached.columns;

    const names = row.columns.split(',') as ColumnName[];
    const targets = names.map(() => new Uint8Array(row.count * 8));
    for (const { position, data } of this.#db.iterate<{ position: number; data: Uint8Array }>(
      'SELECT position, data FROM chunks WHERE symbol_id = ?',
      row.id,
    )) {
      const size = data.length / names.length;
      for (const [c, target] of targets.entries())
        target.set(data.subarray(c * size, (c + 1) * size), position * CHUNK_BARS * 8);
    }
    const columns = Object.fromEntries(names.map((name, c) => [name, new Float64Array(targets[c].buffer)])) as Columns;
    this.remember(row, columns);
    return columns;
  }

  /** Call it only once the write has been committed. */
  remember({ id, revision }: SymbolRow, columns: Columns): void {
    this.#cache.set(id, { revision, columns });
  }

  /** Creates or updates a symbol, rewriting the chunks from `changedFrom` on. */
  write(
    symbol: Pick<SymbolRow, 'owner_id' | 'kind' | 'name' | 'time_zone' | 'last_is_open'>,
    { columns, changedFrom }: Merged,
  ): SymbolRow {
    const table = tableOf(columns);
    const { owner_id, kind, name, time_zone, last_is_open } = symbol;
    this.#db.run(
      `INSERT INTO symbols (owner_id, kind, name, time_zone, columns, count, first_date, last_date, step, last_is_open, revision)
       VALUES (@owner_id, @kind, @name, @time_zone, @columns, @count, @first, @last, @step, @last_is_open, 1)
       ON CONFLICT (owner_id, kind, name) DO UPDATE SET time_zone = @time_zone, columns = @columns, count = @count,
         first_date = @first, last_date = @last, step = @step, last_is_open = @last_is_open, revision = revision + 1`,
      {
        ...{ owner_id, kind, name, time_zone, last_is_open },
        columns: table.names.join(','),
        count: table.length,
        first: columns.date[0],
        last: columns.date[table.length - 1],
        step: barLength(columns.date),
      },
    );
    const row = this.owned(owner_id, kind, name) as SymbolRow;

    for (let position = Math.floor(changedFrom / CHUNK_BARS); position * CHUNK_BARS < table.length; position++) {
      const parts = table.names.map((column) =>
        table.column(column).subarray(position * CHUNK_BARS, (position + 1) * CHUNK_BARS),
      );
      const data = Buffer.concat(parts.map((part) => new Uint8Array(part.buffer, part.byteOffset, part.byteLength)));
      this.#db.run(
        'INSERT OR REPLACE INTO chunks (symbol_id, position, data) VALUES (?, ?, ?)',
        row.id,
        position,
        data,
      );
    }
    return row;
  }

  update({ id, shared, time_zone }: SymbolRow): void {
    this.#db.run('UPDATE symbols SET shared = ?, time_zone = ? WHERE id = ?', shared, time_zone, id);
  }

  remove({ id }: SymbolRow): void {
    this.#db.run('DELETE FROM symbols WHERE id = ?', id);
    this.#cache.delete(id);
  }
}
