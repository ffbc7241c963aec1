import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { Screens } from '../../../server/screen/screens.ts';
import { barsOf, csvOf, DAY, START } from '../../support/bars.ts';
import { constant, failureOf, indicator } from '../../support/plugins.ts';
import { startTestServer } from '../../support/server.ts';

// The means of their last two closes go from 2.5 to 4, from 7.5 to 6, and from 4 to 4.
const CLOSES = { UP: [3, 3, 2, 6], DOWN: [7, 7, 8, 4], FLAT: [4, 4, 4, 4] };
const symbols = Object.keys(CLOSES);
const sma = { name: 'SMA', params: { period: 2 } };
const close = { source: 'close' };

let server;
let alice;
let bob;
beforeAll(async () => {
  server = await startTestServer();
  alice = await server.addUser('alice');
  bob = await server.addUser('bob');
  for (const [symbol, closes] of Object.entries(CLOSES))
    await alice.client.symbols.import(symbol, csvOf(barsOf(closes)));
  const spec = `outputs: {
    big: { valueType: 'BOOLEAN' },
    size: { valueType: 'ENUM', labels: ['small', 'large'] },
    mirror: { valueType: 'ENUM', labels: ['large', 'small'] },
  }`;
  const body = `const size = bars.map((bar) => (bar.close > 5 ? 'large' : 'small'));
    return { big: bars.map((bar) => bar.close > 5), size, mirror: bars.map(() => 'large') };`;
  await alice.client.register(indicator(body, { name: 'SIZE', spec }));
});
afterAll(() => server.close());
afterEach(() => vi.restoreAllMocks());

const namesOf = (rows) => rows.map(({ symbol }) => symbol);

describe('a screen', () => {
  it('gives the matches with their values by label', async () => {
    const where = [
      { ...close, op: '>', value: sma },
      { name: 'size', output: 'SIZE', op: '==', value: 'large' },
    ];
    expect((await alice.request('POST', '/screens', { symbols, where })).body).toEqual({
      labels: ['close', 'SMA(2)', 'SIZE.size'],
      valueTypes: { close: 'PRICE', 'SMA(2)': 'PRICE', 'SIZE.size': 'ENUM' },
      screened: 3,
      matches: [{ symbol: 'UP', date: START + 3 * DAY, values: { close: 6, 'SMA(2)': 4, 'SIZE.size': 'large' } }],
      failures: [],
    });
  });

  it.each([
    [sma, '>', 4, ['DOWN']],
    [sma, '>=', 4, ['UP', 'DOWN', 'FLAT']],
    [sma, '<', 6, ['UP', 'FLAT']],
    [sma, '<=', 6, ['UP', 'DOWN', 'FLAT']],
    [sma, '==', 4, ['UP', 'FLAT']],
    [sma, 'crossesOver', 2.5, ['UP']],
    [sma, 'crossesOver', 4, []],
    [sma, 'crossesUnder', 7.5, ['DOWN']],
    [close, 'crossesOver', sma, ['UP']],
    [sma, 'crossesOver', close, ['DOWN']],
    [{ source: 'hl2' }, '==', 6, ['UP']],
    [{ name: 'SMA', params: { period: 5 } }, '<', 100, []],
    [{ name: 'SIZE' }, '==', false, ['DOWN', 'FLAT']],
    [{ name: 'SIZE', output: 'size' }, '==', { name: 'SIZE', output: 'mirror' }, ['UP']],
  ])('finds where %j %s %j', async (term, op, value, expected) => {
    const { matches, failures } = await alice.client.screen({ symbols, where: [{ ...term, op, value }] });
    expect([namesOf(matches), failures]).toEqual([expected, []]);
  });

  it('computes an indicator once a symbol, however it is spelled', async () => {
    const batches = vi.spyOn(server.services.registry.runs, 'computeBatch');
    const where = [
      { ...sma, op: '>', value: 0 },
      { name: 'sma', params: { time_period: 2, source: 'close' }, op: '<', value: 9 },
    ];
    expect(await alice.client.screen({ symbols: ['up', 'UP'], where })).toMatchObject({
      labels: ['SMA(2)'],
      screened: 1,
    });
    expect(batches).toHaveBeenCalledOnce();
  });

  it('tells apart terms that would read alike', async () => {
    await alice.client.register(constant('TWICE', 1));
    await alice.client.register(constant('TWICE', 2));
    const where = [
      { name: 'TWICE@1', op: '<', value: { name: 'TWICE' } },
      { name: 'SMA', params: { period: 2, source: sma }, op: '>', value: 0 },
    ];
    const { matches } = await alice.client.screen({ symbols: ['UP'], where });
    expect(matches[0].values).toEqual({ TWICE: 1, 'TWICE #2': 2, 'SMA(2, SMA(2))': 3.25 });
  });

  it('covers all that the caller can read unless told, and nobody else’s', async () => {
    const where = [{ ...close, op: '>', value: 0 }];
    expect(namesOf((await alice.client.screen({ where })).matches)).toEqual(expect.arrayContaining(['UP', 'AAPL']));
    expect(namesOf((await bob.client.screen({ where })).matches)).not.toContain('UP');
    expect((await bob.client.screen({ symbols: ['UP'], where })).failures[0].error.code).toBe('NOT_FOUND');
  });

  it('resamples to the given interval, else to the one that an indicator asks for', async () => {
    const weekly = { symbols: ['UP'], where: [{ source: 'volume', op: '==', value: 400 }] };
    expect((await alice.client.screen({ ...weekly, interval: '1w' })).matches).toMatchObject([{ date: START }]);

    await alice.client.register(constant('PACED', 1, "params: { every: param.barInterval({ default: '1w' }) }"));
    weekly.where.push({ name: 'PACED', op: '==', value: 1 });
    expect(await alice.client.screen(weekly)).toMatchObject({ interval: '1w', matches: [{ symbol: 'UP' }] });
    weekly.where.push({ name: 'PACED', params: { every: '1d' }, op: '==', value: 1 });
    expect((await failureOf(alice.client.screen(weekly))).message).toContain('different intervals (1w, 1d)');
  });

  it('reports each symbol that fails, and screens the rest', async () => {
    await bob.client.symbols.import('BARE', 'date,close\n2024-01-01,5\n2024-01-02,5');
    for (const [symbol, last] of Object.entries({ GOOD: 5, THROWS: -1, HANGS: -2 }))
      await bob.client.symbols.import(symbol, csvOf(barsOf([5, last])));
    const body = `if (bars.close.at(-1) === -1) throw new Error('no');
      while (bars.close.at(-1) === -2);
      return bars.close;`;
    await bob.client.register(indicator(body, { name: 'PICKY' }));
    const { matches, failures } = await bob.client.screen({
      symbols: ['GOD', 'THROWS', 'HANGS', 'BARE', 'GOOD'],
      where: [
        { name: 'PICKY', op: '>', value: 0 },
        { ...sma, op: '<', value: { source: 'volume' } },
      ],
    });
    expect(namesOf(matches)).toEqual(['GOOD']);
    expect(failures.map(({ symbol, error }) => `${symbol} ${error.code}`)).toEqual([
      'GOD NOT_FOUND',
      'THROWS PLUGIN_ERROR',
      'HANGS TIMEOUT',
      'BARE INVALID_BARS',
    ]);
  });

  it('takes the symbols in groups that fit its memory, with the same answer', async () => {
    const batches = vi.spyOn(server.services.registry.runs, 'computeBatch');
    // A symbol of 4 bars holds 24 values, in 6 columns.
    const { matches } = await new Screens(server.services, 48).run(alice.caller, {
      symbols,
      where: [{ ...sma, op: '==', value: 4 }],
    });
    expect(namesOf(matches)).toEqual(['UP', 'FLAT']);
    expect(batches.mock.calls.map(([, , count]) => count)).toEqual([2, 1]);
  });

  it.each([
    [{ name: 'SMAA', op: '>', value: 1 }, 404, 'Did you mean SMA?'],
    [{ ...sma, output: 'upper', op: '>', value: 1 }, 400, 'has no output'],
    [{ ...sma, op: '!=', value: 1 }, 400, 'where.0.op'],
    [{ ...sma, op: '>' }, 400, 'must be a number'],
    [{ ...sma, ...close, op: '>', value: 1 }, 400, 'Give either'],
    [{ ...sma, op: '>', value: {} }, 400, 'where.0.value'],
    [{ ...sma, op: '>', value: 'close' }, 400, 'SMA(2) is a number'],
    [{ name: 'SIZE', op: '>', value: true }, 400, 'true or false'],
    [{ name: 'SIZE', output: 'size', op: '==', value: 'huge' }, 400, '"small", "large"'],
    [{ ...close, op: '==', value: { name: 'SIZE', output: 'size' } }, 400, 'is an ENUM'],
    [{ name: 'Close', op: '>', value: 1 }, 404, '{ "source": "close" }'],
    [{ ...sma, op: '>', value: 'close' }, 400, '{ "source": "close" }'],
  ])('refuses the condition %j', async (condition, status, words) => {
    const answer = await alice.request('POST', '/screens', { symbols, where: [condition] });
    expect(answer.status).toBe(status);
    expect(answer.body.error.message).toContain(words);
  });
});

describe('a saved screen', () => {
  const above = (value) => ({ symbols, where: [{ ...sma, op: '>', value }] });

  it('is listed, replaced, run and deleted by its owner alone', async () => {
    const { savedScreens } = alice.client;
    await savedScreens.put('high / low', above(0));
    await savedScreens.put('High / Low', above(5));
    expect(await savedScreens.list()).toEqual([{ name: 'High / Low', ...above(5), updatedAt: expect.any(Number) }]);
    expect(namesOf((await savedScreens.run('high / low')).matches)).toEqual(['DOWN']);

    expect(await bob.client.savedScreens.list()).toEqual([]);
    for (const method of ['run', 'remove'])
      expect((await failureOf(bob.client.savedScreens[method]('High / Low'))).code).toBe('NOT_FOUND');
    await savedScreens.remove('High / Low');
    expect(await savedScreens.list()).toEqual([]);
  });

  it('is not replaced by one that cannot run', async () => {
    await alice.client.savedScreens.put('kept', above(1));
    await failureOf(alice.client.savedScreens.put('kept', above({ name: 'NOTHING' })));
    expect(await alice.client.savedScreens.list()).toMatchObject([above(1)]);
  });

  it('is refused past 100 a user, though one of those can be replaced', () => {
    const put = (name) => server.services.watch.savedScreens.put(bob.caller, name, above(1));
    for (let i = 0; i < 100; i++) put(`screen ${i}`);
    expect(() => put('one more')).toThrow('100 saved screens');
    put('screen 0');
    expect(server.services.watch.savedScreens.list(bob.caller)).toHaveLength(100);
  });
});
