import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { DATABASE_FILE } from './database.ts';

/** Writes a consistent copy while others go on reading and writing. The database is neither migrated nor changed. */
export async function backUp(folder: string, file: string): Promise<void> {
  const sqlite = new Sqlite(join(folder, DATABASE_FILE), { readonly: true, fileMustExist: true });
  try {
    // All in one step, since a write between two steps would start the copy again.
    await sqlite.backup(file, { progress: ({ remainingPages }) => remainingPages });
  } finally {
    sqlite.close();
  }
}
