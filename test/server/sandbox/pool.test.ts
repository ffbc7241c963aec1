import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { describeIndicator, tableOf } from '@wickwork/sdk/engine';
import { describe, expect, it, onTestFinished } from 'vitest';
import { RunnerPool } from '../../../server/sandbox/pool.ts';
import { Sandbox } from '../../../server/sandbox/sandbox.ts';
import { readSettings } from '../../../server/settings.ts';
import { barsOf } from '../../support/bars.ts';
import { addUser, scratchFolder, serve } from '../../support/command.ts';
import { failureOf, indicator } from '../../support/plugins.ts';
import { requester, startTestServer } from '../../support/server.ts';
import { testServices } from '../../support/services.ts';

const onLinux = existsSync('/proc/self/stat');
const childrenOf = (pid) => readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean);

/** The state letter from /proc, such as R for running; Z once it is dead, whether or not it has been reaped. */
function stateOf(pid, thread = pid) {
  try {
    return /\) (\w)/.exec(readFileSync(`/proc/${pid}/task/${thread}/stat`, 'utf8'))?.[1];
  } catch {
    return 'Z';
  }
}

const spinsWhenAsked = (stuck) =>
  indicator(`if (params.spin) ${stuck}; return bars.close;`, {
    name: 'SPIN',
    spec: 'params: { spin: param.integer({ default: 0 }) }',
  });

describe('the queue', () => {
  it('serves another user while one floods it with endless loops, and refuses the overflow', async () => {
    const server = await startTestServer({ runners: 2, maxQueued: 2, timeoutMs: 60_000, maxWaitMs: 60_000 });
    const [mallory, bob] = [await server.addUser('mallory'), await server.addUser('bob')];
    await mallory.client.register(spinsWhenAsked('for (;;)'));
    await bob.client.register(spinsWhenAsked('for (;;)'));

    const flood = Array.from({ length: 4 }, () =>
      mallory.request('POST', '/run', { name: 'SPIN', params: { spin: 1 }, bars: barsOf([1]) }),
    );
    const refused = await Promise.race(flood);
    expect([refused.status, refused.body.error.code, refused.headers.get('retry-after')]).toEqual([
      429,
      'RATE_LIMITED',
      '1',
    ]);
    expect([...(await bob.client.run('SPIN', barsOf([7]))).outputs.value]).toEqual([7]);
    expect(server.services.pool.stats()).toMatchObject({ busy: 1, waiting: 2 });

    await server.services.pool.close();
    await Promise.all(flood);
    await server.close();
  });
});

describe('backtests', () => {
  it('of several users leave a runner for indicators', async () => {
    const server = await startTestServer({ runners: 3, backtestTimeoutMs: 60_000 });
    const source = "export default { spec: { name: 'ENDLESS', description: '' }, onBar() { for (;;); } };";
    const stop = new AbortController();
    const backtests = [];
    for (const name of ['ann', 'ben', 'cat']) {
      const { caller } = await server.addUser(name);
      const plan = await server.services.backtests.plan(caller, { source, symbols: ['AAPL'] });
      backtests.push(failureOf(server.services.backtests.execute(plan, {}, stop.signal)));
    }
    const { client } = await server.addUser('dan');
    expect([...(await client.preview(indicator('return bars.close;'), barsOf([7]))).outputs.value]).toEqual([7]);
    expect(server.services.pool.stats().busy).toBe(2);

    stop.abort();
    await Promise.all(backtests);
    await server.close();
  });
});

describe('a batch', () => {
  const { registry, admin } = testServices({ timeoutMs: 500 });

  it('gives each series its own result, and fails only the one that hangs', async () => {
    await registry.authoring.save(
      admin,
      indicator('while (bars.close[0] === -150); return bars.close;', { name: 'PICKY' }),
    );
    const series = Array.from({ length: 600 }, (_, i) => ({ close: [-i] }));
    const results = await registry.runs.runBatch(admin, 'PICKY', series);
    expect(results.map((result) => result.error?.code ?? result.outputs.value[0])).toEqual(
      series.map((_, i) => (i === 150 ? 'TIMEOUT' : -i)),
    );
  });
});

describe.runIf(onLinux)('a runner', () => {
  const { preview, pool } = testServices();

  it('has no environment but its time zone, and runs under the permission model', async () => {
    await preview(indicator('return bars.close;'));
    const [pid] = pool.stats().pids;
    expect(readFileSync(`/proc/${pid}/environ`, 'utf8')).toBe('TZ=UTC\0');
    const flags = readFileSync(`/proc/${pid}/cmdline`, 'utf8').split('\0');
    expect(flags).toContain('--permission');
    expect(
      flags.filter((flag) =>
        /^--allow-(?!addons|fs-read=.*(dist\/sandbox|isolated-vm|node-gyp-build|alpine-release)$)/.test(flag),
      ),
    ).toEqual([]);
  });

  it('is replaced when something else kills it', async () => {
    await preview(indicator('return bars.close;'));
    for (const pid of pool.stats().pids) process.kill(pid, 'SIGKILL');
    await expect.poll(() => pool.stats().pids).toEqual([]);
    expect([...(await preview(indicator('return bars.close;'))).outputs.value]).toEqual([1, 2, 3]);
  });

  it('dies with the server, even when that is killed outright and a plugin is stuck inside V8', async () => {
    const data = scratchFolder();
    const token = await addUser(data, 'alice', '--admin');
    const server = await serve(data, ['--timeout-ms', '60000']);
    const request = requester(server.url, token);
    await request('POST', '/plugins', {
      source: spinsWhenAsked('Array.prototype.includes.call({ length: 2 ** 40 }, 1)'),
    });
    const stuck = failureOf(request('POST', '/run', { name: 'SPIN', params: { spin: 1 }, bars: barsOf([1]) }));
    await expect
      .poll(async () => (await request('GET', '/metrics')).body, { timeout: 10_000 })
      .toContain('wickwork_runners_busy 1');

    const children = childrenOf(server.child.pid);
    expect(children.length).toBeGreaterThanOrEqual(2);
    expect(readFileSync(`/proc/${server.child.pid}/maps`, 'utf8')).not.toContain('isolated-vm');
    server.child.kill('SIGKILL');
    await stuck;
    await expect.poll(() => children.filter((pid) => stateOf(pid) !== 'Z'), { timeout: 10_000 }).toEqual([]);
  });
});

describe('what a runner sends back', () => {
  const spec = describeIndicator({ name: 'X', description: '', valueType: 'BOOLEAN' });
  const answer = (cases) => ({
    type: 'answer',
    elapsedMs: 1,
    retire: false,
    answer: JSON.stringify({ cases, read: [] }),
  });
  const fine = { logs: [], infinities: 0, offsets: {}, sums: [] };

  /** Runs two bars on a stand-in for a runner that has been taken over, and that replies with the given frame. */
  async function runOnLiar(reply, values, claimedBytes = values.length * 8) {
    const script = `
      const pipe = new (require('net').Socket)({ fd: 3 });
      function send(json, values, claimed) {
        pipe.write(Buffer.concat([new Uint8Array(Uint32Array.of(json.length, claimed).buffer), Buffer.from(json), new Uint8Array(new Float64Array(values).buffer)]));
      }
      send('{"type":"ready"}', [], 0);
      pipe.once('data', () => send(${JSON.stringify(typeof reply === 'string' ? reply : JSON.stringify(reply))}, ${JSON.stringify(values)}, ${claimedBytes}));`;
    const settings = readSettings({ timeoutMs: 30_000 });
    const pool = new RunnerPool(settings, () =>
      spawn(process.execPath, ['-e', script], { stdio: ['ignore', 'ignore', 'pipe', 'pipe'] }),
    );
    onTestFinished(() => pool.close());
    const data = { table: tableOf({ date: Float64Array.of(1, 2) }), timeZone: 'UTC' };
    return (await new Sandbox(pool, settings).run('user', { spec }, [{ params: {}, data }])).results;
  }

  it('is taken when it is in order', async () => {
    expect((await runOnLiar(answer([fine]), [0, 1]))[0].outputs.value).toEqual(Float64Array.of(0, 1));
  });

  it.each([
    ['not JSON', '{{', [0, 1]],
    ['of an unknown type', { type: 'other' }, [0, 1]],
    ['too few values', answer([fine]), [0]],
    ['too many cases', answer([fine, fine]), [0, 1]],
    [
      'an error code that is not a plugin’s to give',
      answer([{ logs: [], failure: { code: 'INTERNAL', message: '', stack: '' } }]),
      [],
    ],
    ['more log lines than the limit', answer([{ ...fine, logs: Array(201).fill('x') }]), [0, 1]],
    ['a block of gigabytes', answer([fine]), [], 2 ** 31],
  ])('is refused when it is %s', async (_, reply, values, claimedBytes?) => {
    expect((await failureOf(runOnLiar(reply, values, claimedBytes))).code).toBe('PLUGIN_ERROR');
  });

  it('is refused when a value is not of its output’s type', async () => {
    expect((await failureOf(runOnLiar(answer([fine]), [0, 7]))).code).toBe('INVALID_RESULT');
  });
});
