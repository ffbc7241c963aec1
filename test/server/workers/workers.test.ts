import { readdirSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { barsOf } from '../../support/bars.ts';
import { scratchFolder, startCommand, wickwork } from '../../support/command.ts';
import { example, failureOf, indicator } from '../../support/plugins.ts';
import { describeWithRedis, freePort, startRedis } from '../../support/redis.ts';
import { startTestServer } from '../../support/server.ts';

async function startWorker(url, cwd = scratchFolder()) {
  const worker = startCommand(['worker', '--redis', url, '--runners', '2', '--log-level', 'debug'], { cwd });
  await worker.printed(/taking jobs/);
  return worker;
}

async function serverOn(redis, settings = {}) {
  const server = await startTestServer({ redis, ...settings });
  onTestFinished(() => server.close());
  return { ...server, client: (await server.addUser('alice')).client };
}

const withoutTimes = (value) =>
  JSON.parse(JSON.stringify(value, (key, inner) => (/^(elapsedMs|id|\w+At)$/.test(key) ? undefined : inner)));

describeWithRedis('workers', () => {
  it('give the same batches, screens, backtests and sweeps as the server’s own runners, and keep no data', async () => {
    const { url } = await startRedis();
    const cwd = scratchFolder();
    const workers = await Promise.all([startWorker(url, cwd), startWorker(url, cwd)]);
    const [local, remote] = [await serverOn(undefined), await serverOn(url)];
    const series = [...Array.from({ length: 600 }, (_, i) => barsOf([1, 2, 1 + (i % 5), 4])), { high: [1] }];

    async function work({ client, services }) {
      await client.register(example('smooth-rsi'));
      const { name } = await client.register(example('rsi-dip'));
      const [param] = Object.keys((await client.plugins.resolve(name)).spec.params);
      const { jobs } = services.pool.stats();
      const results = [
        await client.runBatch('SMOOTH_RSI', series, { period: 2, smooth: 1 }),
        await client.screen({ where: [{ name: 'SMOOTH_RSI', op: '>', value: 50 }] }),
        await client.backtest({ name, symbols: ['AAPL', 'SYNTH_A'] }),
        await client.sweep({ name, symbols: ['AAPL'], grid: { [param]: [20, 25, 30, 35] } }),
      ];
      return { results: withoutTimes(results), ownJobs: services.pool.stats().jobs - jobs };
    }
    const [here, there] = [await work(local), await work(remote)];
    expect(there.results).toEqual(here.results);
    expect(
      [here.results[1].matches.length, here.results[2].trades.length, here.ownJobs].every((count) => count > 0),
    ).toBe(true);
    expect(there.ownJobs).toBe(0);
    for (const worker of workers) await worker.printed(/began a job/);
    expect(readdirSync(cwd)).toEqual([]);

    for (const { child } of workers) child.kill('SIGTERM');
    for (const { ended } of workers) expect((await ended).code).toBe(0);
  });

  it('lose nothing when one is killed in the middle of a job', async () => {
    const { url } = await startRedis();
    const doomed = await startWorker(url);
    const { client } = await serverOn(url, { timeoutMs: 30_000 });
    const slowOnce =
      'let sum = 0; for (let i = 0; i < params.steps; i++) sum += i % 3; return bars.close.map((close) => close + sum);';
    await client.register(
      indicator(slowOnce, { name: 'SLOW', spec: 'params: { steps: param.integer({ default: 0 }) }' }),
    );

    const batch = client.runBatch('SLOW', [barsOf([1])], { steps: 6e8 });
    const [, job] = await doomed.printed(/"job":"([\w-]+)".*began a job/);
    doomed.child.kill('SIGSTOP');
    const heir = await startWorker(url);
    doomed.child.kill('SIGKILL');
    await heir.printed(new RegExp(job));
    expect((await batch)[0].outputs.value[0]).toBe(6e8 + 1);
  });

  it('hold a hostile plugin to the same limits', async () => {
    const { url } = await startRedis();
    await startWorker(url);
    const { client } = await serverOn(url);
    await client.register(
      indicator('if (bars.close[0] === -1) Array.prototype.includes.call({ length: 2 ** 33 }, 1); return bars.close;', {
        name: 'STUCK',
      }),
    );
    const results = await client.runBatch('STUCK', [barsOf([-1]), barsOf([2])]);
    expect(results.map((result) => result.error?.code ?? result.outputs.value[0])).toEqual(['TIMEOUT', 2]);
  });

  it('that are missing, or whose Redis is, give a clear error until they are back', async () => {
    const port = await freePort();
    const { client } = await serverOn(`redis://127.0.0.1:${port}`);
    const batch = () => client.runBatch('OBV', [barsOf([1])]);
    const outcome = () =>
      batch().then(
        ([result]) => result.outputs.value[0],
        (error) => `${error.code}: ${error.message}`,
      );
    const soon = () => expect.poll(outcome, { timeout: 20_000, interval: 200 });

    expect(await outcome()).toBe(`UNAVAILABLE: Redis at redis://127.0.0.1:${port} cannot be used (ECONNREFUSED).`);
    expect((await client.run('OBV', barsOf([1]))).outputs.value[0]).toBe(100);
    const redis = await startRedis(port);
    await soon().toMatch(/^UNAVAILABLE: No worker .* Start one with "wickwork worker --redis URL"/);
    const worker = await startWorker(redis.url);
    await soon().toBe(100);

    redis.child.kill('SIGKILL');
    await redis.ended;
    expect(await outcome()).toMatch(/^UNAVAILABLE: Redis at .* cannot be used/);
    const again = await startRedis(port);
    await soon().toBe(100);

    again.child.kill('SIGKILL');
    await worker.printed(/Redis cannot be used/);
    worker.child.kill('SIGTERM');
    expect((await worker.ended).code).toBe(0);
  });

  it('that all die leave no request hanging', async () => {
    const { url } = await startRedis();
    const worker = await startWorker(url);
    const { client } = await serverOn(url, { timeoutMs: 60_000 });
    await client.register(indicator('while (bars.close[0] === -1); return bars.close;', { name: 'ENDLESS' }));
    const batch = failureOf(client.runBatch('ENDLESS', [barsOf([-1])]));
    await worker.printed(/began a job/);
    worker.child.kill('SIGKILL');
    expect(await batch).toMatchObject({ code: 'UNAVAILABLE', message: expect.stringContaining('No worker') });
  });

  it('say in one line, without the password, that Redis cannot be reached', async () => {
    const port = await freePort();
    const ended = await wickwork(['worker', '--redis', `redis://:hunter2@127.0.0.1:${port}`]);
    expect(ended).toMatchObject({
      code: 3,
      stderr: `UNAVAILABLE: Redis at redis://127.0.0.1:${port} cannot be used (ECONNREFUSED).\n`,
    });
  });
});
