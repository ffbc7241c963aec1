import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { barsOf, csvOf, DAY, START } from '../../support/bars.ts';
import { example, failureOf, indicator } from '../../support/plugins.ts';
import { startTestServer } from '../../support/server.ts';

let server;
let alice;
beforeAll(async () => {
  server = await startTestServer({ maxUploadMb: 40 });
  alice = await server.addUser('alice');
});
afterAll(() => server.close());

describe('POST /run', () => {
  it('gives dates and outputs, with null where there is no value', async () => {
    const { status, body } = await alice.request('POST', '/run', {
      name: 'sma',
      params: { timeperiod: 2 },
      bars: barsOf([1, 3, 5]),
    });
    expect(status).toBe(200);
    expect(body).toMatchObject({
      name: 'SMA',
      version: null,
      dates: [START, START + DAY, START + 2 * DAY],
      outputs: { value: [null, 2, 4] },
      logs: [],
    });
  });

  it('takes columns, and dates as ISO text', async () => {
    const bars = { date: ['2024-01-01', '2024-01-02T05:00:00+05:00'], close: [2, 4] };
    const { body } = await alice.request('POST', '/run', { name: 'SMA', params: { period: 2 }, bars });
    expect(body).toMatchObject({ dates: [START, START + DAY], outputs: { value: [null, 3] } });
  });

  it('writes booleans and labels, and the client turns them back into numbers', async () => {
    const spec = "outputs: { up: { valueType: 'BOOLEAN' }, mood: { valueType: 'ENUM', labels: ['=sad', 'glad'] } }";
    const body =
      "return { up: bars.map((b) => b.close > 1), mood: bars.map((b) => (b.close > 2 ? null : b.close > 1 ? 'glad' : '=sad')) };";
    await alice.client.register(indicator(body, { name: 'KINDS', spec }));
    const bars = barsOf([1, 2, 3]);

    expect((await alice.request('POST', '/run', { name: 'KINDS', bars })).body.outputs).toEqual({
      up: [false, true, true],
      mood: ['=sad', 'glad', null],
    });
    expect((await alice.client.run('KINDS', bars)).outputs).toEqual({
      up: Float64Array.of(0, 1, 1),
      mood: Float64Array.of(0, 1, Number.NaN),
    });
    const csv = await alice.request('POST', '/run?format=csv', { name: 'KINDS', bars });
    expect(csv.body).toBe("date,up,mood\n2024-01-01,false,'=sad\n2024-01-02,true,glad\n2024-01-03,true,\n");
  });

  it('runs on a stored symbol, resampled', async () => {
    await alice.client.symbols.import('MINE', csvOf(barsOf([1, 2, 3, 4, 5, 6, 7, 8, 9])));
    const { body } = await alice.request('POST', '/run', {
      name: 'SMA',
      params: { period: 2 },
      symbol: 'mine',
      interval: '1w',
    });
    expect(body).toMatchObject({ dates: [START, START + 7 * DAY], outputs: { value: [null, 8] }, interval: '1w' });
  });

  it('answers other requests while a built-in works on two million bars', async () => {
    const close = Array.from({ length: 2_000_000 }, (_, i) => 100 + (i % 7));
    const request = { name: 'AVGDEV', params: { period: 100_000 }, bars: { close } };
    let done = false;
    const run = alice.request('POST', '/run', request).finally(() => {
      done = true;
    });
    await expect.poll(() => done || server.services.pool.stats().busy > 0, { timeout: 30_000, interval: 1 }).toBe(true);
    expect((await server.nobody('GET', '/health')).status).toBe(200);
    expect(done).toBe(false);
    const { status, body } = await run;
    expect(status === 200 ? body.outputs.value.length : body.error.code).toBeOneOf([2_000_000, 'TIMEOUT']);
  });

  it.each([
    ['a misspelt name', { name: 'RSSI', symbol: 'AAPL' }, 404, 'NOT_FOUND', 'Did you mean RSI?'],
    ['a misspelt symbol', { name: 'RSI', symbol: 'APPL' }, 404, 'NOT_FOUND', 'Did you mean AAPL?'],
    ['an unknown param', { name: 'RSI', params: { perod: 3 }, symbol: 'AAPL' }, 400, 'INVALID_PARAMS', '"perod"'],
    [
      'a param out of range',
      { name: 'RSI', params: { period: -1 }, symbol: 'AAPL' },
      400,
      'INVALID_PARAMS',
      '"period"',
    ],
    ['no bars and no symbol', { name: 'RSI' }, 400, 'INVALID_REQUEST', 'either "bars" or "symbol"'],
    ['no name', { symbol: 'AAPL' }, 400, 'INVALID_REQUEST', '"name"'],
    ['bars out of order', { name: 'RSI', bars: barsOf([1, 2]).reverse() }, 400, 'INVALID_BARS', 'oldest first'],
    ['text for a price', { name: 'RSI', bars: [{ date: 0, close: 'x' }] }, 400, 'INVALID_BARS', 'close of bar 0'],
    ['a missing column', { name: 'ATR', bars: { close: [1] } }, 400, 'INVALID_BARS', 'high column'],
    [
      'an interval shorter than the bars',
      { name: 'RSI', symbol: 'AAPL', interval: '1h' },
      400,
      'INVALID_BARS',
      'Use 1d or longer',
    ],
    ['broken JSON', '{"name":', 400, 'INVALID_REQUEST', 'not JSON'],
    ['null for a body', 'null', 400, 'INVALID_REQUEST', 'body'],
    ['a body over the limit', ' '.repeat(41 * 2 ** 20), 413, 'TOO_LARGE', '40 MB'],
  ])('refuses %s', async (_, request, status, code, message) => {
    const answer = await alice.request('POST', '/run', request);
    expect(answer.body).toEqual({ error: { id: expect.any(String), code, message: expect.stringContaining(message) } });
    expect(answer.status).toBe(status);
  });
});

describe('answers that are not read', () => {
  it('keep their user, and nobody else, from getting more large ones until they are given up', async () => {
    const [hoarder, other] = [await server.addUser('hoarder'), await server.addUser('other')];
    const body = JSON.stringify({ name: 'BBANDS', series: Array(650).fill({ symbol: 'SYNTH_1M' }) });
    const ask = ({ token }) =>
      fetch(`${server.url}/api/v1/run-batch`, { method: 'POST', headers: { authorization: `Bearer ${token}` }, body });
    const statusFor = async (user) => {
      const answer = await ask(user);
      await answer.body.cancel();
      return answer.status;
    };
    const unread = await ask(hoarder);
    expect([unread.status, await statusFor(hoarder), await statusFor(other)]).toEqual([200, 429, 200]);
    await unread.body.cancel();
    await expect.poll(() => statusFor(hoarder), { timeout: 30_000 }).toBe(200);
  });
});

describe('the client', () => {
  it('previews a source without saving it', async () => {
    const { outputs, version } = await alice.client.preview(
      example('smooth-rsi'),
      { close: Float64Array.of(1, 2, 3, 4) },
      { period: 2, smooth: 2 },
    );
    expect([version, ...outputs.value]).toEqual([null, Number.NaN, Number.NaN, Number.NaN, 100]);
    expect((await failureOf(alice.client.get('SMOOTH_RSI'))).code).toBe('NOT_FOUND');
  });

  it('runs many indicators on one series', async () => {
    const calls = [{ name: 'SUM', params: { period: 2 } }, 'OBV'];
    const results = await alice.client.runMany(calls, barsOf([1, 2]));
    expect(results.map(({ outputs }) => outputs.value[1])).toEqual([3, 200]);
  });

  it('runs a batch in which one bad series does not fail the rest', async () => {
    const series = [barsOf([1, 3]), { symbol: 'NOPE' }, barsOf([5, 7]).reverse(), { close: [10, 20] }];
    const results = await alice.client.runBatch('SMA', series, { period: 2 });
    expect(results.map((result) => result.error?.code ?? result.outputs.value[1])).toEqual([
      2,
      'NOT_FOUND',
      'INVALID_BARS',
      15,
    ]);
  });

  it('throws errors with their code, id, diagnostics and logs', async () => {
    const error = await failureOf(
      alice.client.register(indicator("console.log('before');\n    throw new Error('boom');")),
    );
    expect(error).toMatchObject({
      code: 'PLUGIN_ERROR',
      id: expect.any(String),
      logs: ['before'],
      diagnostics: [{ line: 7, column: 11, message: 'Error: boom' }],
    });
  });
});
