import { closeSync, existsSync, mkdirSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { WickworkError } from '@wickwork/sdk';
import Sqlite from 'better-sqlite3';
import { MIGRATIONS } from './migrations/index.ts';

export const DATABASE_FILE = 'wickwork.db';

type Value = string | number | null | Uint8Array;
type Bindings = Value[] | [Record<string, Value>];

/** The SQLite database, migrated to this release. Statements are prepared once. */
export class Database {
  readonly #sqlite: Sqlite.Database;
  readonly #atomically: Sqlite.Transaction<(work: () => unknown) => unknown>;
  readonly #statements = new Map<string, Sqlite.Statement>();

  /** Without a folder it lives in memory. */
  constructor(folder?: string, migrations = MIGRATIONS) {
    try {
      this.#sqlite = new Sqlite(folder === undefined ? ':memory:' : privateFile(folder));
    } catch (error) {
      throw cannotOpen(folder, error);
    }
    try {
      this.#atomically = this.#sqlite.transaction((work) => work());
      this.#refuseNewer(migrations);
      // Large pages suit the chunks of bars. FULL puts a save on the disk before it is acknowledged.
      for (const pragma of ['page_size = 16384', 'journal_mode = WAL', 'synchronous = FULL', 'foreign_keys = ON'])
        this.#sqlite.pragma(pragma);
      if (this.#version < migrations.length) this.#migrate(migrations);
    } catch (error) {
      this.#sqlite.close();
      throw cannotOpen(folder, error);
    }
  }

  get<Row>(sql: string, ...bindings: Bindings): Row | undefined {
    return this.#prepare(sql).get(...bindings) as Row | undefined;
  }

  all<Row>(sql: string, ...bindings: Bindings): Row[] {
    return this.#prepare(sql).all(...bindings) as Row[];
  }

  iterate<Row>(sql: string, ...bindings: Bindings): Iterable<Row> {
    return this.#prepare(sql).iterate(...bindings) as Iterable<Row>;
  }

  /** Gives the id of the last row inserted, and how many rows changed. */
  run(sql: string, ...bindings: Bindings): { id: number; changes: number } {
    const { lastInsertRowid, changes } = explained(() => this.#prepare(sql).run(...bindings));
    return { id: Number(lastInsertRowid), changes };
  }

  /** All of the work or none of it. It takes the write lock first, so what it reads cannot change under it. */
  transaction<Result>(work: () => Result): Result {
    return explained(() => this.#atomically.immediate(work) as Result);
  }

  /** Several reads of one state of the database, whatever another process writes meanwhile. */
  snapshot<Result>(work: () => Result): Result {
    return this.#atomically.deferred(work) as Result;
  }

  /** Throws if it cannot be read. */
  ping(): void {
    this.get('SELECT count(*) FROM sqlite_schema');
  }

  close(): void {
    this.#sqlite.close();
  }

  get #version(): number {
    return Number(this.#sqlite.pragma('user_version', { simple: true }));
  }

  #refuseNewer(migrations: readonly string[]): void {
    if (this.#version <= migrations.length) return;
    throw new WickworkError(
      'UNAVAILABLE',
      `${this.#sqlite.name} was written by a newer release of Wickwork (format ${this.#version}; this one reads up to ${migrations.length}). Upgrade Wickwork to open it.`,
    );
  }

  #migrate(migrations: readonly string[]): void {
    this.transaction(() => {
      // Read again under the lock: another process may have migrated it first.
      this.#refuseNewer(migrations);
      for (const sql of migrations.slice(this.#version)) this.#sqlite.exec(sql);
      this.#sqlite.pragma(`user_version = ${migrations.length}`);
    });
  }

  #prepare(sql: string): Sqlite.Statement {
    if (!this.#sqlite.open) throw new WickworkError('UNAVAILABLE', 'The registry has been closed.');
    const statement = this.#statements.get(sql) ?? this.#sqlite.prepare(withFixedPlan(sql));
    this.#statements.set(sql, statement);
    return statement;
  }
}

/**
 * SQLite compiles a statement anew for each value that it compares with, in case another plan suits that value.
 * That takes five times as long as a look-up. A unary plus changes no value, but hides it from the planner.
 */
function withFixedPlan(sql: string): string {
  return sql.replace(/(?<=[=<>] |LIMIT )[?@]/g, '+$&');
}

/** Only its owner may read it. SQLite gives its journal files the same mode. */
function privateFile(folder: string): string {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const file = join(folder, DATABASE_FILE);
  // Only a new file is opened here: closing any descriptor of a database drops the locks that this process has on it.
  if (!existsSync(file)) closeSync(openSync(file, 'a', 0o600));
  return file;
}

function cannotOpen(folder: string | undefined, cause: unknown): WickworkError {
  if (cause instanceof WickworkError) return cause;
  const { code = '', message } = cause as NodeJS.ErrnoException;
  const reason = code.startsWith('SQLITE_IOERR') ? `${message}; is the disk full?` : message;
  return new WickworkError(
    'UNAVAILABLE',
    `The data folder ${folder} cannot be used (${reason}). Mend it, or choose another with --data.`,
    { cause },
  );
}

function explained<Result>(write: () => Result): Result {
  try {
    return write();
  } catch (cause) {
    const code = cause instanceof Sqlite.SqliteError ? cause.code : '';
    if (/^SQLITE_(FULL|IOERR|READONLY)/.test(code)) {
      const reason = code === 'SQLITE_FULL' ? 'The disk is full' : `The database cannot be written to (${code})`;
      throw new WickworkError(
        'UNAVAILABLE',
        `${reason}, so this change was not stored. All that was stored before is intact.`,
        { cause },
      );
    }
    if (code.startsWith('SQLITE_BUSY')) {
      throw new WickworkError('UNAVAILABLE', 'Another process is writing to the database. Try again shortly.', {
        cause,
        retryAfterSeconds: 1,
      });
    }
    throw cause;
  }
}
