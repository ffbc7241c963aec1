import { connect } from '@wickwork/sdk/client';
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { barsOf, csvOf, DAY, START } from '../../support/bars.ts';
import { constant, failureOf, indicator } from '../../support/plugins.ts';
import { publish, startTestServer } from '../../support/server.ts';
import { until } from './until.ts';

const MINUTE = 60_000;

let server;
let alice;
let bob;
let admin;
beforeAll(async () => {
  server = await startTestServer();
  alice = await server.addUser('alice');
  bob = await server.addUser('bob');
  admin = await server.addUser('root', { admin: true });
});
afterAll(() => server.close());

const open = [];
afterEach(() => {
  vi.restoreAllMocks();
  for (const subscription of open.splice(0)) subscription.close();
});

/** Subscribes, and gives the updates one at a time. */
async function follow({ client }, request) {
  const updates = [];
  const subscription = await client.subscribe(request, (update) => updates.push(update));
  open.push(subscription);
  return { ...subscription, updates, next: () => until(() => updates.shift()) };
}

const load = ({ client }, symbol, closes, step = DAY) => client.symbols.import(symbol, csvOf(barsOf(closes, step)));
const append = ({ client }, symbol, day, close, closed?) =>
  client.symbols.append(symbol, { ...barsOf([close], DAY, START + day * DAY)[0], closed });
const sma = (period) => ({ name: 'SMA', params: { period } });

describe('a subscription', () => {
  it('gives the present value, then one for each close of the forming bar, as a fresh run does', async () => {
    await load(alice, 'FORM', [2, 4]);
    await alice.client.register(indicator('return ta.sma(bars.close, 2);', { name: 'MEAN' }));
    const live = await follow(alice, { symbol: 'form', name: 'MEAN' });
    expect(await live.next()).toMatchObject({ symbol: 'FORM', closed: true, values: { value: 3 }, reload: false });

    for (const [close, value] of [
      [10, 7],
      [12, 8],
      [11, 7.5],
    ]) {
      await append(alice, 'FORM', 2, close);
      const bar = { date: START + 2 * DAY, close, high: close + 1 };
      expect(await live.next()).toMatchObject({ bar, closed: false, values: { value }, reload: false });
      expect((await alice.client.run('MEAN', { symbol: 'FORM' })).outputs.value[2]).toBe(value);
    }
    live.close();
    expect(await live.ended).toBeUndefined();
  });

  it('carries several indicators, or none', async () => {
    await load(alice, 'MANY', [1, 2, 6]);
    const several = await follow(alice, { symbol: 'MANY', indicators: [sma(2), sma(3), sma(4)] });
    expect((await several.next()).indicators.map(({ values }) => values.value)).toEqual([4, 3, null]);
    const none = await follow(alice, { symbol: 'MANY' });
    expect(await none.next()).toMatchObject({ bar: barsOf([1, 2, 6])[2], indicators: [] });
  });

  it('resamples, and calls a bar closed only when its interval is over', async () => {
    await load(alice, 'QUARTERS', [10, 30, 20], 15 * MINUTE);
    const live = await follow(alice, { symbol: 'QUARTERS', interval: '1h' });
    expect(await live.next()).toMatchObject({ bar: { date: START, open: 10, high: 31, close: 20 }, closed: false });
    await alice.client.symbols.append('QUARTERS', { date: START + 45 * MINUTE, close: 25, volume: 1, closed: true });
    expect(await live.next()).toMatchObject({ bar: { date: START, close: 25, volume: 301 }, closed: true });
  });

  it('carries every bar of a burst in one update, with the final form of the one that was forming', async () => {
    await load(alice, 'BURST', [1]);
    await append(alice, 'BURST', 1, 2);
    const live = await follow(alice, { symbol: 'BURST', ...sma(2) });
    await live.next();
    for (const bar of barsOf([3, 5, 7], DAY, START + DAY))
      server.services.market.symbols.writer.append(alice.caller, 'BURST', bar, false);
    const { bars, indicators, reload } = await live.next();
    expect(bars.map(({ close }) => close)).toEqual([3, 5, 7]);
    expect(indicators[0].points.map(({ values }) => values.value)).toEqual([2, 4, 6]);
    expect(reload).toBe(false);
  });

  it('begins at the last bar that the reader has', async () => {
    await load(alice, 'RESUME', [1, 2, 3, 4]);
    const { bars } = await (await follow(alice, { symbol: 'RESUME', from: START + DAY })).next();
    expect(bars.map(({ close }) => close)).toEqual([2, 3, 4]);
  });

  it('asks for a reload when an import rewrites history, or adds more than an update carries', async () => {
    await load(alice, 'REDO', [1, 2, 3]);
    const live = await follow(alice, { symbol: 'REDO' });
    await live.next();
    await load(alice, 'REDO', [9]);
    expect(await live.next()).toMatchObject({ reload: true, bar: { close: 3 } });
    await load(alice, 'REDO', [9, 2, 3, 4]);
    expect(await live.next()).toMatchObject({ reload: false, bar: { close: 4 } });
    await load(alice, 'REDO', [9, 2, 3, ...new Array(200).fill(4)]);
    expect(await live.next()).toMatchObject({ reload: true, bars: [{ date: START + 202 * DAY }] });
  });

  it('follows the other symbols and the series that a plugin reads', async () => {
    await load(alice, 'OWN', [1, 1]);
    await load(alice, 'OTHER', [10, 20]);
    await alice.client.series.push('MOOD', { date: START, value: 1 });
    const body = "return ctx.bars({ symbol: 'OTHER' }).close.map((close, i) => close + ctx.series('MOOD')[i]);";
    await alice.client.register(indicator(body, { name: 'BLEND', spec: "symbols: ['OTHER'], series: ['MOOD']" }));
    const live = await follow(alice, { symbol: 'OWN', name: 'BLEND' });
    expect((await live.next()).values.value).toBe(21);
    await append(alice, 'OTHER', 1, 30);
    expect((await live.next()).values.value).toBe(31);
    await alice.client.series.push('MOOD', { date: START + DAY, value: 5 });
    expect((await live.next()).values.value).toBe(35);
  });

  it('moves to a new version as a fresh run would, and asks for a reload', async () => {
    await alice.client.register(constant('EDITED', 1));
    const live = await follow(alice, { symbol: 'AAPL', name: 'EDITED' });
    await live.next();
    await alice.client.register(constant('EDITED', 2));
    expect(await live.next()).toMatchObject({ values: { value: 2 }, indicators: [{ version: 2 }], reload: true });
  });

  it('reports a plugin that fails on one bar, and goes on with it and the others', async () => {
    await load(alice, 'ODD', [1, 1]);
    const body = "if (bars.close.at(-1) === -13) throw new Error('unlucky'); return bars.close;";
    await alice.client.register(indicator(body, { name: 'WARY' }));
    const live = await follow(alice, { symbol: 'ODD', indicators: [{ name: 'WARY' }, sma(2)] });
    await live.next();
    await append(alice, 'ODD', 2, -13);
    expect((await live.next()).indicators).toMatchObject([
      { error: { code: 'PLUGIN_ERROR', message: expect.stringContaining('unlucky') } },
      { values: { value: -6 } },
    ]);
    await append(alice, 'ODD', 3, 5);
    expect((await live.next()).indicators[0].points.map(({ values }) => values.value)).toEqual([1, -13, 5]);
  });

  it('hears nothing of another user’s symbol of the same name', async () => {
    await load(alice, 'TWIN', [1]);
    expect((await failureOf(follow(bob, { symbol: 'TWIN' }))).code).toBe('NOT_FOUND');
    await load(bob, 'TWIN', [2]);
    const [hers, his] = [await follow(alice, { symbol: 'TWIN' }), await follow(bob, { symbol: 'TWIN' })];
    await Promise.all([hers.next(), his.next()]);
    await append(alice, 'TWIN', 1, 111);
    await hers.next();
    await append(bob, 'TWIN', 1, 222);
    expect((await his.next()).bars.map(({ close }) => close)).toEqual([2, 222]);
  });

  it('computes nothing for a reader that has stopped reading, and then gives it the latest', async () => {
    const names = Array.from({ length: 64 }, (_, i) => `output_with_quite_a_long_name_${i}`);
    const spec = `outputs: { ${names.map((name) => `${name}: {}`)} }`;
    await alice.client.register(
      indicator(`return { ${names.map((name) => `${name}: bars.close`)} };`, { name: 'WIDE', spec }),
    );
    await load(alice, 'SLOW', [1]);
    const connected = new Promise((resolve) => server.app.server.once('request', (_, response) => resolve(response)));
    const { body } = await fetch(`${server.url}/api/v1/subscribe?symbol=SLOW&name=WIDE`, {
      headers: { authorization: `Bearer ${alice.token}` },
    });
    const response = await connected;
    const { writer } = server.services.market.symbols;
    let day = 1;
    const feed = () => {
      for (const bar of barsOf(new Array(90).fill(1), DAY, START + day * DAY))
        writer.append(alice.caller, 'SLOW', bar, true);
      day += 90;
    };
    // Corking stands in for the megabytes that it takes to fill the system's socket buffers.
    response.socket.cork();
    feed();
    await until(() => response.writableNeedDrain);
    const buffered = response.writableLength;
    const compute = vi.spyOn(server.services.registry.runs, 'compute');
    for (const close of [5, 6, 777]) await append(alice, 'SLOW', day, close);
    expect(compute).not.toHaveBeenCalled();
    expect(response.writableLength).toBe(buffered);

    response.socket.uncork();
    let text = '';
    for await (const piece of body.pipeThrough(new TextDecoderStream())) {
      text += piece;
      if (text.includes('"close":777')) break;
    }
    expect(text.match(/^event: update$/gm)).toHaveLength(3);
  });

  it.each([
    ['symbol=AAPL&name=SMAA', 404, 'Did you mean SMA?'],
    ['symbol=NOWHERE', 404, 'No symbol named'],
    ['symbol=AAPL&name=SMA&params={"period":0}', 400, 'period'],
    ['symbol=AAPL&name=SMA&params={', 400, 'must be JSON'],
    ['symbol=AAPL&params={}', 400, 'needs a "name"'],
    ['symbol=AAPL&name=SMA&indicators=[]', 400, 'either'],
    ['symbol=AAPL&interval=1m', 400, 'too long'],
  ])('refuses %s with an ordinary error', async (query, status, words) => {
    const answer = await alice.request('GET', `/subscribe?${query}`);
    expect(answer.status).toBe(status);
    expect(answer.body.error.message).toContain(words);
  });

  it('sends a comment when it has been quiet for 15 seconds', async () => {
    const headers = { authorization: `Bearer ${alice.token}` };
    const { body } = await fetch(`${server.url}/api/v1/subscribe?symbol=AAPL`, { headers });
    vi.spyOn(performance, 'now').mockReturnValue(performance.now() + 15_000);
    let text = '';
    for await (const piece of body.pipeThrough(new TextDecoderStream())) {
      text += piece;
      if (text.includes(': alive')) break;
    }
    expect(text).toMatch(/^event: update\ndata: .*\n\n: alive\n\n$/);
  });

  it('is refused past 32 a user, until one is closed', async () => {
    const carol = await server.addUser('carol');
    for (let i = 0; i < 32; i++) await follow(carol, { symbol: 'AAPL' });
    expect((await failureOf(follow(carol, { symbol: 'AAPL' }))).code).toBe('RATE_LIMITED');
    await follow(bob, { symbol: 'AAPL' });
    open[0].close();
    await until(() => follow(carol, { symbol: 'AAPL' }));
  });
});

describe('the end of a subscription', () => {
  it('comes with the revocation of its plugin, even if an older version is approved', async () => {
    await publish(alice, admin, constant('SHAKY', 1));
    const second = await publish(alice, admin, constant('SHAKY', 2));
    const live = await follow(bob, { symbol: 'AAPL', name: 'SHAKY' });
    await admin.client.plugins.revoke(second, { comment: 'Wrong' });
    expect((await live.ended).message).toBe('alice/SHAKY@2 has been revoked.');
  });

  it('comes with the revocation of a plugin that its plugin uses', async () => {
    const inner = await publish(alice, admin, constant('INNER', 1));
    await bob.client.register(indicator("return ctx.run('INNER').value;", { name: 'OUTER', spec: "uses: ['INNER']" }));
    const live = await follow(bob, { symbol: 'AAPL', name: 'OUTER' });
    await admin.client.plugins.revoke(inner, { comment: 'Wrong' });
    expect(await live.ended).toMatchObject({ code: 'FORBIDDEN', message: expect.stringContaining('alice/INNER@1') });
  });

  it('comes when a symbol is no longer shared', async () => {
    await load(admin, 'LENT', [1]);
    await admin.client.symbols.update('LENT', { shared: true });
    const live = await follow(bob, { symbol: 'LENT' });
    await admin.client.symbols.update('LENT', { shared: false });
    expect((await live.ended).code).toBe('NOT_FOUND');
  });

  it('comes when its token is revoked, or its user disabled', async () => {
    const dave = await server.addUser('dave');
    const { id, token } = await alice.client.account.createToken('bot');
    const streams = [
      await follow({ client: connect({ url: server.url, token }) }, { symbol: 'AAPL' }),
      await follow(dave, { symbol: 'AAPL' }),
    ];
    await alice.client.account.revokeToken(id);
    await admin.client.admin.updateUser('dave', { disabled: true });
    for (const { ended } of streams) expect((await ended).code).toBe('UNAUTHORIZED');
  });

  it('comes with an abort, which is no failure', async () => {
    const stop = new AbortController();
    const { ended } = await alice.client.subscribe({ symbol: 'AAPL' }, () => {}, { signal: stop.signal });
    stop.abort();
    expect(await ended).toBeUndefined();
  });

  it('comes with an exception in the listener, which is passed on', async () => {
    const { ended } = await alice.client.subscribe({ symbol: 'AAPL' }, () => {
      throw new Error('My own bug');
    });
    await expect(ended).rejects.toThrow('My own bug');
  });

  it('comes with a shutdown, which does not wait for it', async () => {
    const other = await startTestServer({ backtestTimeoutMs: 3_600_000 });
    const live = await follow(await other.addUser('erin'), { symbol: 'AAPL' });
    await other.close();
    expect(await live.ended).toMatchObject({ code: 'UNAVAILABLE', message: expect.stringContaining('shutting down') });
  });
});
