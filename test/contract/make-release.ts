// Writes this release's database into test/fixtures/releases, for every later release to open: `node test/contract/make-release.ts`.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { VERSION } from '../../server/paths.ts';
import { barsOf, csvOf, DAY, START } from '../support/bars.ts';
import { constant, example } from '../support/plugins.ts';
import { publish, startTestServer } from '../support/server.ts';

const data = mkdtempSync(join(tmpdir(), 'wickwork-'));
const server = await startTestServer({ data });
const admin = await server.addUser('root', { admin: true });
const alice = await server.addUser('alice', { password: 'a password of alice' });
const { client } = alice;

await publish(alice, admin, constant('COUNTED', 1));
await admin.client.plugins.revoke(await publish(alice, admin, constant('COUNTED', 2)), { comment: 'Wrong' });
await client.plugins.submit(await client.register(constant('COUNTED', 3)));
for (const name of ['smooth-rsi', 'ma-crossover', 'market-regime', 'outside-z-score', 'rsi-dip'])
  await client.register(example(name));

await client.symbols.import('MINE', csvOf(barsOf(Array.from({ length: 1100 }, (_, i) => 10 + (i % 7)))), {
  timeZone: 'Asia/Tokyo',
});
await client.symbols.append('MINE', { date: START + 1100 * DAY, close: 20 });
await client.series.import('MOOD', 'date,value\n2024-01-01,-1\n2024-01-02,3\n');
await admin.client.series.update('MOOD', { shared: true, owner: 'alice' });
const where = [{ source: 'close', op: '>', value: { name: 'COUNTED' } }];
await client.savedScreens.put('Above', { symbols: ['MINE'], where });
await client.alerts.create({ name: 'Above', symbol: 'MINE', where });
await server.close();

const fixture = join(import.meta.dirname, '../fixtures/releases', VERSION);
writeFileSync(`${fixture}.db.gz`, gzipSync(readFileSync(join(data, 'wickwork.db')), { level: 9 }));
writeFileSync(
  `${fixture}.json`,
  `${JSON.stringify({ note: 'These open only this fixture.', admin: admin.token, alice: alice.token }, null, 2)}\n`,
);
rmSync(data, { recursive: true });
