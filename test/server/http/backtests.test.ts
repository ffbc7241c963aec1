import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { openRegistry } from '../../../server/index.ts';
import { barsOf, csvOf } from '../../support/bars.ts';
import { ROOT, start } from '../../support/command.ts';
import { example, failureOf, indicator } from '../../support/plugins.ts';
import { publish, startTestServer } from '../../support/server.ts';
import { candles, day, onDays, strategy } from '../backtest/scripts.ts';

const server = await startTestServer();
afterAll(() => server.close());
const [admin, alice, bob] = [
  await server.addUser('root', { admin: true }),
  await server.addUser('alice'),
  await server.addUser('bob'),
];

const ROUND_TRIP = strategy(onDays({ 0: 'ctx.buy({ quantity: ctx.params.size })', 1: 'ctx.close()' }), {
  name: 'ROUND_TRIP',
  spec: 'params: { size: param.integer({ default: 10 }) }',
});
const bars = candles([9, 10, 12, 11]);
await alice.request('PUT', '/symbols/MINE/bars', csvOf(bars));
await alice.client.register(ROUND_TRIP);
const statuses = ({ checks }) => Object.fromEntries(checks.map(({ id, status }) => [id, status]));

describe('saving a strategy', () => {
  it('stores it with its checks, and keeps it out of the indicators', async () => {
    const { status, body } = await alice.request('POST', '/plugins', { source: example('two-averages') });
    expect([status, body.kind, body.status]).toEqual([201, 'strategy', 'draft']);
    expect(statuses(body)).toMatchObject({ 'sample-backtest': 'pass', 'look-ahead': 'pass', determinism: 'pass' });
    expect((await alice.client.list()).map(({ name }) => name)).not.toContain('TWO_AVERAGES');
  });

  it('warns of one that never trades, and of one that trades at random', async () => {
    expect(statuses(await alice.client.register(strategy('')))['sample-backtest']).toBe('warn');
    expect(statuses(await alice.client.register(strategy('ctx.buy({ quantity: Math.random() })'))).determinism).toBe(
      'warn',
    );
  });

  it.each([
    ['for a pair', strategy('ctx.positionOf(ctx.symbols[1].toLowerCase())')],
    [
      'that trades a symbol it declares',
      strategy("ctx.buy({ symbol: 'MSFT', quantity: 1 })", { spec: "symbols: ['MSFT']" }),
    ],
    ['that needs intraday bars', strategy("ctx.run('SMA', {}, { interval: '5m' })")],
  ])('takes one %s', async (_, source) => {
    expect((await alice.client.register(source)).created).toBe(true);
  });

  it.each([
    ['throws on sample bars', strategy('ctx.state.missing.field'), 'PLUGIN_ERROR', 'at line 6'],
    ['has a misspelt handler', strategy('', { more: 'onFil() {}' }), 'INVALID_SPEC', 'Did you mean onFill?'],
    ['has an unknown schedule', strategy('', { more: "schedule: 'hourly'" }), 'INVALID_SPEC', 'daily, weekly, monthly'],
    ['uses what is not there', strategy('', { spec: "uses: ['NOPE']" }), 'NOT_FOUND', 'spec.uses[0]'],
  ])('refuses one that %s', async (_, source, code, message) => {
    expect(await failureOf(alice.client.register(source))).toMatchObject({
      code,
      message: expect.stringContaining(message),
    });
  });
});

describe('POST /backtests', () => {
  it('answers with trades, equity and metrics', async () => {
    const { status, body } = await alice.request('POST', '/backtests', { name: 'round trip', symbols: ['mine'] });
    expect(status).toBe(200);
    expect(body).toMatchObject({
      trades: [
        {
          symbol: 'MINE',
          side: 'long',
          quantity: 10,
          entryDate: day(1),
          entryPrice: 10,
          exitDate: day(2),
          exitPrice: 12,
          pnl: 20,
        },
      ],
      dates: [0, 1, 2, 3].map(day),
      equity: [100_000, 100_000, 100_020, 100_020],
      metrics: { finalEquity: 100_020, fees: 0 },
    });
  });

  it('gives a request that repeats it after the plugins and the bars have moved on', async () => {
    await bob.request('PUT', '/symbols/GROWS/bars', csvOf(bars));
    await bob.client.register(indicator('return bars.close;', { name: 'SIZE' }));
    const sized = (factor) =>
      strategy(`ctx.buy({ quantity: ${factor} * ctx.run('SIZE').last })`, { name: 'REPEAT', spec: "uses: ['SIZE']" });
    await bob.client.register(sized(1));
    const first = await bob.client.backtest({ name: 'REPEAT', symbols: ['GROWS'], feeBps: 3 });
    expect(first).toMatchObject({
      version: 1,
      uses: [{ owner: 'bob', name: 'SIZE', version: 1 }],
      request: { name: 'bob/REPEAT@1' },
    });

    await bob.client.register(indicator('return bars.high.map((high) => 2 * high);', { name: 'SIZE' }));
    await bob.client.register(sized(3));
    await bob.request('PUT', '/symbols/GROWS/bars', csvOf(barsOf([20], 1, day(4))));
    expect({ ...(await bob.client.backtest(first.request)), elapsedMs: 0 }).toEqual({ ...first, elapsedMs: 0 });
  });

  it.each([
    ['a misspelt name', { name: 'ROUND_TRAP' }, 404, 'Did you mean ROUND_TRIP?'],
    ['an indicator', { name: 'RSI' }, 404, 'not a strategy'],
    ['an indicator’s source', { name: undefined, source: indicator('return bars.close;') }, 400, 'not a strategy'],
    ['both a name and a source', { source: '' }, 400, 'either "name" or "source"'],
    ['no symbols', { symbols: undefined }, 400, 'Give "symbols"'],
    ['an unknown symbol', { symbols: ['MINE', 'APPL'] }, 404, 'Did you mean AAPL?'],
    ['an unknown param', { params: { sise: 1 } }, 400, 'Did you mean size?'],
    ['no cash', { cash: 0 }, 400, 'cash'],
    ['a negative fee', { feeBps: -1 }, 400, 'feeBps'],
    ['a date that is none', { from: 'May' }, 400, 'ISO text'],
    ['dates without bars', { from: '2030-01-01' }, 400, 'no bars to trade from 2030-01-01'],
  ])('refuses %s', async (_, change, status, message) => {
    const answer = await alice.request('POST', '/backtests', { name: 'ROUND_TRIP', symbols: ['MINE'], ...change });
    expect([answer.status, answer.body.error.message]).toEqual([status, expect.stringContaining(message)]);
  });

  it('runs another’s strategy only once it is approved, and never on their bars', async () => {
    const run = async (symbol) =>
      (await bob.request('POST', '/backtests', { name: 'ROUND_TRIP', symbols: [symbol] })).status;
    expect(await run('AAPL')).toBe(404);
    await publish(alice, admin, ROUND_TRIP);
    expect([await run('AAPL'), await run('MINE')]).toEqual([200, 404]);
  });

  it('refuses an indicator that looks ahead, even through another, unless that is allowed, and then says so', async () => {
    await alice.client.register(
      indicator('return bars.close.map((close, i) => (params.peek ? bars.close[i + 1] : close));', {
        name: 'PEEK',
        spec: 'params: { peek: param.boolean({ default: false }) }',
      }),
    );
    const wrapper = await alice.client.register(
      indicator("return ctx.run('PEEK').value;", { name: 'WRAPPER', spec: "uses: ['PEEK']" }),
    );
    expect(statuses(wrapper)['look-ahead']).toBe('pass');
    const source = strategy("ctx.run('WRAPPER')", { name: 'ORACLE', spec: "uses: ['WRAPPER']" });
    expect(statuses(await alice.client.register(source))['look-ahead']).toBe('fail');

    for (const which of [{ name: 'ORACLE' }, { source }]) {
      const request = { ...which, symbols: ['MINE'] };
      const refusal = {
        code: 'CONFLICT',
        message: expect.stringMatching(/alice\/PEEK@1.*allowLookAhead/),
        remedies: [{ option: 'allowLookAhead', value: true }],
      };
      expect(await failureOf(alice.client.backtest(request))).toMatchObject(refusal);
      expect(await failureOf(alice.client.sweeps.start({ ...request, grid: {} }))).toMatchObject(refusal);
      expect(await alice.client.backtest({ ...request, allowLookAhead: true })).toMatchObject({
        lookAhead: [{ name: 'PEEK', version: 1 }],
        warnings: [expect.stringContaining('alice/PEEK@1 failed the look-ahead check')],
      });
    }
  });

  it('stops a backtest whose caller hangs up', async () => {
    const { pool } = server.services;
    await alice.client.register(
      strategy('while (ctx.params.spin);', {
        name: 'SPIN',
        spec: 'params: { spin: param.boolean({ default: false }) }',
      }),
    );
    const stop = new AbortController();
    const running = failureOf(
      alice.client.backtest({ name: 'SPIN', symbols: ['MINE'], params: { spin: true } }, { signal: stop.signal }),
    );
    await expect.poll(() => pool.stats().busy, { timeout: 10_000 }).toBe(1);
    stop.abort();
    expect((await running).name).toBe('AbortError');
    await expect.poll(() => pool.stats().busy, { timeout: 15_000 }).toBe(0);
  });
});

describe('the client and the library', () => {
  it('give the same backtests and sweeps', async () => {
    const registry = await openRegistry();
    try {
      for (const door of [alice.client, registry]) {
        const request = { source: ROUND_TRIP, bars, cash: 500 };
        expect((await door.backtest(request)).equity).toEqual(Float64Array.of(500, 500, 520, 520));
        const progress = [];
        const sweep = await door.sweep(
          { ...request, grid: { size: [1, 2] } },
          { onProgress: ({ completed }) => progress.push(completed) },
        );
        expect(sweep.rows.map(({ params, metrics }) => [params.size, metrics.finalEquity])).toEqual([
          [1, 502],
          [2, 504],
        ]);
        expect([progress[0], progress.at(-1)]).toEqual([0, 2]);
        expect(await door.sweeps.list()).toMatchObject([{ id: sweep.id, status: 'done' }]);
      }
    } finally {
      await registry.close();
    }
  });

  it('cancel a sweep, which not even an admin can see', async () => {
    const { id } = await alice.client.sweeps.start({ name: 'SPIN', symbols: ['MINE'], grid: { spin: [true] } });
    expect((await admin.request('GET', `/sweeps/${id}`)).status).toBe(404);
    expect((await admin.request('POST', `/sweeps/${id}/cancel`)).status).toBe(404);
    expect((await alice.client.sweeps.cancel(id)).status).toBe('cancelled');
  });
});

describe('the bot in docs/examples', () => {
  it.each([
    ['buy', [20, 19, 18, 17, 16]],
    ['sell', [16, 17, 18, 19, 20]],
  ])('says %s from its own process, by a custom indicator', async (advice, ending) => {
    await bob.client.register(example('smooth-rsi'));
    const slope = ending[1] - ending[0];
    const closes = [...Array.from({ length: 15 }, (_, i) => ending[0] - (15 - i) * slope), ...ending];
    await bob.request('PUT', '/symbols/BOT/bars', csvOf(barsOf(closes.map((close) => close + 10))));
    const env = { WICKWORK_URL: server.url, WICKWORK_TOKEN: bob.token };
    const { code, stdout } = await start(process.execPath, [join(ROOT, 'docs/examples/bot.ts'), 'BOT'], { env }).ended;
    // With only falls RSI is 0, and with only rises 100.
    expect([code, stdout]).toEqual([
      0,
      `2024-01-20 BOT: SMOOTH_RSI is ${advice === 'buy' ? '0.0' : '100.0'}, so ${advice}\n`,
    ]);
  });
});
