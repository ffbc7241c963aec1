import { connect } from '@wickwork/sdk/client';
import { describe, expect, it, onTestFinished } from 'vitest';
import { openRegistry } from '../../server/index.ts';
import { barsOf, fixtureBars, fixturePath } from '../support/bars.ts';
import { addUser, ROOT, scratchFolder, serve, start, wickwork } from '../support/command.ts';
import { constant, example, failureOf } from '../support/plugins.ts';

async function opened(options?) {
  const registry = await openRegistry(options);
  onTestFinished(() => registry.close());
  return registry;
}

describe('the three doors', () => {
  it('give the same numbers by name, after a restart, for a plugin as for RSI', async () => {
    const data = scratchFolder();
    const token = await addUser(data, 'alice');
    const first = await serve(data);
    await connect({ url: first.url, token }).register(example('smooth-rsi'));
    first.child.kill('SIGTERM');
    expect((await first.ended).code).toBe(0);

    const client = connect({ url: (await serve(data)).url, token });
    const registry = await opened({ data });
    const bars = fixtureBars('reference/bars.csv');
    for (const name of ['SMOOTH_RSI', 'RSI']) {
      const { dates, outputs } = await registry.run(name, bars, { period: 5 });
      expect(outputs.value.filter(Number.isFinite).length).toBeGreaterThan(390);
      expect(await client.run(name, bars, { period: 5 })).toMatchObject({ dates, outputs });

      const { stdout } = await wickwork([
        'run',
        name,
        '--bars',
        fixturePath('reference/bars.csv'),
        '--param',
        'period=5',
        '--data',
        data,
      ]);
      const rows = stdout
        .trim()
        .split('\n')
        .slice(1)
        .map((line) => line.split(','));
      expect(rows.map(([date, value]) => [Date.parse(date), Number.parseFloat(value)])).toEqual(
        [...dates].map((date, i) => [date, outputs.value[i]]),
      );
    }
  });
});

describe('openRegistry', () => {
  it('registers, lists, gets and unregisters', async () => {
    const registry = await opened();
    await registry.register(constant('MINE', 7));
    expect((await registry.list()).filter(({ builtIn }) => !builtIn).map(({ name }) => name)).toEqual(['MINE']);
    expect(await registry.get('mine')).toMatchObject({
      name: 'MINE',
      builtIn: false,
      version: 1,
      spec: { valueType: 'NUMBER' },
    });
    expect(await registry.get('rsi')).toMatchObject({ name: 'RSI', builtIn: true });
    await registry.unregister('MINE');
    expect((await failureOf(registry.run('MINE', []))).code).toBe('NOT_FOUND');
    expect((await failureOf(registry.unregister('RSI'))).message).toContain('built-in');
  });

  it('takes any number of runs at once', async () => {
    const registry = await opened();
    await registry.register(example('smooth-rsi'));
    const results = await Promise.all(
      Array.from({ length: 1000 }, (_, i) =>
        registry.run('SMOOTH_RSI', { close: [2, 3, i % 2 ? 4 : 2] }, { period: 2, smooth: 1 }),
      ),
    );
    expect(results.map(({ outputs }) => outputs.value[2])).toEqual(results.map((_, i) => (i % 2 ? 100 : 50)));
  });

  it('gives results that are the caller’s own to change', async () => {
    const registry = await opened();
    const first = await registry.run('SMA', { symbol: 'AAPL' }, { period: 1 });
    first.dates.fill(0);
    first.outputs.value.fill(0);
    const { dates, outputs } = await registry.run('SMA', { symbol: 'AAPL' }, { period: 1 });
    expect([dates[0], outputs.value[0]]).toEqual([Date.UTC(2013, 4, 13), 64.96286]);
  });

  it('acts as the named user, who sees only what that user may', async () => {
    const data = scratchFolder();
    await addUser(data, 'bob');
    await (await opened({ data })).register(constant('ADMINS', 1));
    expect((await failureOf((await opened({ data, user: 'bob' })).run('ADMINS', barsOf([1])))).code).toBe('NOT_FOUND');
  });

  it('names a setting that is wrong, and says when it has been closed', async () => {
    expect((await failureOf(openRegistry({ timeoutMs: -1 }))).message).toContain('--timeout-ms');
    expect((await failureOf(openRegistry({ dta: 'x' }))).message).toContain('Did you mean data?');
    const registry = await openRegistry();
    await registry.close();
    expect((await failureOf(registry.run('RSI', []))).message).toBe('The registry has been closed.');
  });

  it('does not keep a script from exiting once it is idle', async () => {
    const script = `
      import { openRegistry } from 'wickwork';
      const registry = await openRegistry();
      await registry.register(${JSON.stringify(constant('SEVEN', 7))});
      console.log((await registry.run('SEVEN', { close: [1] })).outputs.value[0]);`;
    expect(await start(process.execPath, ['--input-type=module', '-e', script], { cwd: ROOT }).ended).toMatchObject({
      code: 0,
      stdout: '7\n',
      stderr: '',
    });
  });

  it('says which Node it needs, on an older one', async () => {
    const script = "Object.defineProperty(process.versions, 'node', { value: '20.1.0' }); await import('wickwork');";
    const { code, stderr } = await start(process.execPath, ['--input-type=module', '-e', script], { cwd: ROOT }).ended;
    expect([code, stderr]).toEqual([
      1,
      expect.stringContaining('Wickwork needs Node 24 or later, and this is Node 20.1.0'),
    ]);
  });
});
