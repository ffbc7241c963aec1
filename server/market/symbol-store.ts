import type { ColumnName, Columns } from '@wickwork/sdk';
import { barLength, COLUMNS, columnsOf, type Table, tableOf } from '@wickwork/sdk/engine';
import { LRUCache } from 'lru-cache';
import type { Database } from '../db/database.ts';
import { CHUNK_BARS, chunkStart, joinedTable, readChunks, type SplitBars, sliceOf, writeChunks } from './chunks.ts';
import { mergeBars, type Overlap } from './merge.ts';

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

const CACHE_BYTES = 384 * 2 ** 20;
/** Past this many live bars, a symbol is read anew in one piece. */
const MOST_RECENT = 4 * CHUNK_BARS;

const SELECT = 'SELECT s.*, u.name AS owner FROM symbols s JOIN users u ON u.id = s.owner_id';

/** What a write sets besides the bars. */
export type SymbolFields = Pick<SymbolRow, 'owner_id' | 'kind' | 'name' | 'time_zone' | 'last_is_open'>;

interface Cached extends SplitBars {
  revision: number;
  table: Table;
}

export const columnNamesOf = (row: SymbolRow) => row.columns.split(',') as ColumnName[];

/** Symbols and their bars. The columns that it gives are shared with its cache, and must not be written to. */
export class SymbolStore {
  readonly #db: Database;
  readonly #cache = new LRUCache<number, Cached>({
    maxSize: CACHE_BYTES,
    // A table with live bars holds joined copies of the columns that were read.
    sizeCalculation: ({ table }) => table.length * table.names.length * (table.parts ? 16 : 8),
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
  read(row: SymbolRow): Table {
    const cached = this.#cache.get(row.id);
    if (cached?.revision === row.revision) return cached.table;
    return this.#cacheWhole(row, readChunks(this.#db, row.id, columnNamesOf(row), 0, row.count));
  }

  /**
   * Merges bars into a symbol, or makes it when there is no `old`. Call it in a transaction,
   * and call `remember` only once that has been committed.
   */
  write(
    fields: SymbolFields,
    old: SymbolRow | undefined,
    added: Columns,
    overlap: Overlap,
  ): { row: SymbolRow; remember(): void } {
    const isAtEnd =
      old &&
      added.date[0] >= old.last_date &&
      COLUMNS.every((name) => !added[name] || columnNamesOf(old).includes(name));
    if (old && isAtEnd) return this.#extend(fields, old, added, overlap);

    const { columns, changedFrom } = old
      ? mergeBars(columnsOf(this.read(old)), added, overlap)
      : { columns: added, changedFrom: 0 };
    const row = this.#save(fields, columns, {
      count: columns.date.length,
      first: columns.date[0],
      step: barLength(columns.date),
    });
    writeChunks(this.#db, row.id, 0, columns, changedFrom);
    return { row, remember: () => void this.#cacheWhole(row, columns) };
  }

  /** Adds bars at the end, in a time that does not grow with those that are there. */
  #extend(
    fields: SymbolFields,
    old: SymbolRow,
    added: Columns,
    overlap: Overlap,
  ): { row: SymbolRow; remember(): void } {
    const start = chunkStart(old.count - 1);
    const { columns, changedFrom } = mergeBars(
      readChunks(this.#db, old.id, columnNamesOf(old), start, old.count),
      added,
      overlap,
    );
    const row = this.#save(fields, columns, {
      count: start + columns.date.length,
      first: old.first_date,
      step: start === 0 ? barLength(columns.date) : old.step,
    });
    writeChunks(this.#db, row.id, start, columns, changedFrom);

    const remember = () => {
      const cached = this.#cache.get(old.id);
      this.#cache.delete(old.id);
      if (cached?.revision !== old.revision || cached.recent.date.length + added.date.length > MOST_RECENT) return;
      const bars = { settled: cached.settled, recent: mergeBars(cached.recent, added, overlap).columns };
      this.#cache.set(row.id, { ...bars, revision: row.revision, table: joinedTable(bars) });
    };
    return { row, remember };
  }

  #cacheWhole({ id, revision }: SymbolRow, columns: Columns): Table {
    const table = tableOf(columns);
    // The last bar may yet be replaced.
    this.#cache.set(id, { revision, table, settled: sliceOf(columns, 0, -1), recent: sliceOf(columns, -1) });
    return table;
  }

  /** `latest` are its last bars, and have all of its columns. */
  #save(fields: SymbolFields, latest: Columns, extent: { count: number; first: number; step: number }): SymbolRow {
    this.#db.run(
      `INSERT INTO symbols (owner_id, kind, name, time_zone, columns, count, first_date, last_date, step, last_is_open, revision)
       VALUES (@owner_id, @kind, @name, @time_zone, @columns, @count, @first, @last, @step, @last_is_open, 1)
       ON CONFLICT (owner_id, kind, name) DO UPDATE SET time_zone = @time_zone, columns = @columns, count = @count,
         first_date = @first, last_date = @last, step = @step, last_is_open = @last_is_open, revision = revision + 1`,
      { ...fields, ...extent, columns: tableOf(latest).names.join(','), last: latest.date[latest.date.length - 1] },
    );
    return this.owned(fields.owner_id, fields.kind, fields.name) as SymbolRow;
  }

  update({ id, shared, time_zone }: SymbolRow): void {
    this.#db.run('UPDATE symbols SET shared = ?, time_zone = ? WHERE id = ?', shared, time_zone, id);
  }

  remove({ id }: SymbolRow): void {
    this.#db.run('DELETE FROM symbols WHERE id = ?', id);
    this.#cache.delete(id);
  }
}
