import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { connect } from '@wickwork/sdk/client';
import { describe, expect, it, onTestFinished } from 'vitest';
import { VERSION } from '../../server/paths.ts';
import { barsOf, DAY, fixturePath, START } from '../support/bars.ts';
import { scratchFolder } from '../support/command.ts';
import { constant } from '../support/plugins.ts';
import { startTestServer } from '../support/server.ts';

const RELEASES = readdirSync(fixturePath('releases')).flatMap((file) => /^(.*)\.db\.gz$/.exec(file)?.[1] ?? []);

describe('the database of each release', () => {
  it('is kept, this one’s included', () => {
    expect(RELEASES).toContain(VERSION);
  });

  it.each(RELEASES)('of %s opens whole, and all that is in it works', async (release) => {
    const data = scratchFolder();
    writeFileSync(join(data, 'wickwork.db'), gunzipSync(readFileSync(fixturePath(`releases/${release}.db.gz`))));
    const tokens = JSON.parse(readFileSync(fixturePath(`releases/${release}.json`), 'utf8'));
    const server = await startTestServer({ data });
    onTestFinished(() => server.close());
    const [admin, alice] = [tokens.admin, tokens.alice].map((token) => connect({ url: server.url, token }));
    const last = async (client, ...call) => Object.values((await client.run(...call)).outputs)[0].at(-1);

    expect((await alice.account.signIn('alice', 'a password of alice')).name).toBe('alice');
    expect(await admin.admin.audit()).toContainEqual(
      expect.objectContaining({ action: 'plugin.revoke', subject: 'alice/COUNTED@2', detail: 'Wrong' }),
    );

    expect((await alice.plugins.versions('alice', 'COUNTED')).map(({ status }) => status)).toEqual([
      'pending',
      'revoked',
      'approved',
    ]);
    expect([await last(admin, 'COUNTED', barsOf([1])), await last(alice, 'COUNTED', barsOf([1]))]).toEqual([1, 3]);
    expect(await last(alice, 'SMOOTH_RSI', barsOf([1, 2, 3, 2]), { period: 2, smooth: 2 })).toBe(75);
    expect(await last(alice, 'MA_CROSSOVER', barsOf([2, 1, 3]), { fast: 1, slow: 2 })).toBe(1);
    expect(await last(alice, 'MARKET_REGIME', barsOf([10, 11, 12, 13, 14, 15]), { period: 5 })).toBe(2);
    expect(await last(alice, 'OUTSIDE_Z_SCORE', barsOf([1, 1]), { series: 'MOOD', period: 2 })).toBe(1);
    expect((await alice.backtest({ name: 'RSI_DIP', symbols: ['SPX'] })).trades.length).toBeGreaterThan(0);
    for (const { owner, name, version } of await alice.plugins.list()) {
      const { source } = await alice.plugins.version({ owner, name, version });
      expect((await alice.register(`${source}\n`)).version).toBe(version + 1);
    }
    expect((await alice.register(constant('COUNTED', 3))).status).toBe('draft');

    expect([...(await alice.symbols.bars('MINE')).close]).toEqual([
      ...Array.from({ length: 1100 }, (_, i) => 10 + (i % 7)),
      20,
    ]);
    expect((await alice.symbols.get('MINE')).timeZone).toBe('Asia/Tokyo');
    expect(await admin.series.values('MOOD')).toHaveLength(2);
    expect((await alice.savedScreens.run('Above')).matches).toMatchObject([{ symbol: 'MINE' }]);
    await alice.symbols.append('MINE', { date: START + 1101 * DAY, close: 1 });
    await expect
      .poll(() => alice.alerts.firings(), { timeout: 20_000 })
      .toMatchObject([{ name: 'Above', date: START + 1100 * DAY }]);
  });
});
