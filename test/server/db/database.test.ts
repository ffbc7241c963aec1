import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { connect } from '@wickwork/sdk/client';
import Sqlite from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { DATABASE_FILE, Database } from '../../../server/db/database.ts';
import { openRegistry } from '../../../server/index.ts';
import { barsOf, csvOf } from '../../support/bars.ts';
import { addUser, scratchFolder, serve } from '../../support/command.ts';
import { constant, failureOf } from '../../support/plugins.ts';
import { startTestServer } from '../../support/server.ts';

const FIRST = 'CREATE TABLE a (n INTEGER)';

describe('the database', () => {
  it('is in WAL mode, and only its owner can read it', () => {
    const folder = join(scratchFolder(), 'new');
    const db = new Database(folder);
    expect(db.get('PRAGMA journal_mode')).toEqual({ journal_mode: 'wal' });
    expect(statSync(join(folder, DATABASE_FILE)).mode & 0o077).toBe(0);
    db.close();
  });

  it('has only the migrations that it lacks, and all of them or none', () => {
    const folder = scratchFolder();
    new Database(folder, [FIRST]).close();
    expect(() => new Database(folder, [FIRST, 'INSERT INTO a VALUES (1)', 'NOT SQL'])).toThrow('cannot be used');
    const db = new Database(folder, [FIRST, 'INSERT INTO a VALUES (2)']);
    expect([db.all('SELECT n FROM a'), db.get('PRAGMA user_version')]).toEqual([[{ n: 2 }], { user_version: 2 }]);
    db.close();
  });

  it('of a newer release is refused and left as it is', () => {
    const folder = scratchFolder();
    new Database(folder, [FIRST, 'SELECT 1']).close();
    const before = readFileSync(join(folder, DATABASE_FILE));
    expect(() => new Database(folder, [FIRST])).toThrow('was written by a newer release');
    expect(readFileSync(join(folder, DATABASE_FILE)).equals(before)).toBe(true);
  });

  it('that is some other file is refused in one line', () => {
    const folder = scratchFolder();
    writeFileSync(
      join(folder, DATABASE_FILE),
      'not a database, but long enough to be taken for the start of one'.repeat(9),
    );
    expect(() => new Database(folder)).toThrow(/^The data folder .* cannot be used \(file is not a database\)[^\n]*$/);
  });

  it('that is full refuses a write in one line, and keeps what it had', async () => {
    const server = await startTestServer({ data: scratchFolder() });
    const { client } = await server.addUser('alice');
    await client.symbols.import('X', csvOf(barsOf([1, 2])));
    // SQLite treats its limit on pages exactly as it does a disk with no room.
    server.services.db.get('PRAGMA max_page_count = 1');
    const error = await failureOf(client.symbols.import('X', csvOf(barsOf(Array(9000).fill(5)))));
    expect(error).toMatchObject({ code: 'UNAVAILABLE', message: expect.stringMatching(/^The disk is full/) });
    expect((await client.symbols.bars('X')).close).toEqual(Float64Array.of(1, 2));
    await server.close();
  });

  it('keeps every acknowledged save when the server is killed amid many', async () => {
    const data = scratchFolder();
    const names = ['ann', 'ben', 'cat'];
    const tokens = [];
    for (const name of names) tokens.push(await addUser(data, name));
    const server = await serve(data, ['--saves-per-second', '1000']);

    const acknowledged = [];
    async function keepSaving(token, lane) {
      const client = connect({ url: server.url, token });
      for (let value = 1000 * lane; ; value++) {
        const { owner, version } = await client.register(constant('BUSY', value));
        if (acknowledged.push({ name: `${owner}/BUSY@${version}`, value }) === 20) server.child.kill('SIGKILL');
      }
    }
    const ends = await Promise.all([...tokens, ...tokens].map((token, lane) => failureOf(keepSaving(token, lane))));
    expect(ends.map(({ code }) => code)).toEqual(Array(6).fill('UNAVAILABLE'));
    expect((await server.ended).signal).toBe('SIGKILL');

    const sqlite = new Sqlite(join(data, DATABASE_FILE));
    expect([sqlite.pragma('integrity_check'), sqlite.pragma('foreign_key_check')]).toEqual([
      [{ integrity_check: 'ok' }],
      [],
    ]);
    sqlite.close();
    const registry = await openRegistry({ data });
    for (const { name, value } of acknowledged)
      expect((await registry.run(name, barsOf([1]))).outputs.value[0]).toBe(value);
    await registry.close();
  });
});
