import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { openServices } from '../../../server/services.ts';
import { readSettings } from '../../../server/settings.ts';
import { barsOf, csvOf, DAY, fixtureBars, fixturePath, START } from '../../support/bars.ts';
import { scratchFolder } from '../../support/command.ts';
import { failureOf } from '../../support/plugins.ts';
import { startTestServer } from '../../support/server.ts';

let server;
let admin;
let alice;
let bob;
beforeAll(async () => {
  server = await startTestServer({ maxBars: 5000 });
  [admin, alice, bob] = [
    await server.addUser('root', { admin: true }),
    await server.addUser('alice'),
    await server.addUser('bob'),
  ];
});
afterAll(() => server.close());

const stored = async (user, symbol, query = '') =>
  (await user.request('GET', `/symbols/${symbol}/bars${query}`)).body.bars;
const closes = async (...args) => (await stored(...args)).map(({ close }) => close);

describe('PUT /symbols/:symbol/bars', () => {
  const files = readdirSync(fixturePath('bar-files')).filter((name) => /^(daily|minute)\./.test(name));
  const types = [
    'text/csv',
    'csv',
    'application/json',
    'application/x-www-form-urlencoded',
    'application/octet-stream',
    'text/plain',
  ];

  it('stores each sample export as exactly the expected bars, whatever its content type', async () => {
    for (const [i, file] of files.entries()) {
      const answer = await alice.request('PUT', `/symbols/F${i}/bars`, readFileSync(fixturePath(`bar-files/${file}`)), {
        'content-type': types[i % types.length],
      });
      expect(answer.body, file).toMatchObject({ count: 30, warnings: expect.any(Array) });
      expect(await stored(alice, `F${i}`), file).toEqual(fixtureBars(`bar-files/${file.split('.')[0]}.expected.csv`));
    }
  });

  it('stores nothing of a file that is refused, or of a dry run', async () => {
    for (const file of readdirSync(fixturePath('bar-files/refuse'))) {
      const { status, body } = await alice.request(
        'PUT',
        '/symbols/BAD/bars',
        readFileSync(join(fixturePath('bar-files/refuse'), file)),
      );
      expect([status, body.error.code]).toEqual([400, 'INVALID_BARS']);
    }
    expect((await alice.request('PUT', '/symbols/BAD/bars')).status).toBe(400);
    expect(await alice.client.symbols.import('BAD', csvOf(barsOf([5, 6])), { dryRun: true })).toMatchObject({
      count: 2,
      sample: barsOf([5, 6]),
    });
    expect((await failureOf(alice.client.symbols.get('BAD'))).code).toBe('NOT_FOUND');
  });

  it('takes the option that settles an ambiguous file, and names one that it does not know', async () => {
    const file = 'date,close\n01/02/2024,5\n02/02/2024,6\n';
    expect((await alice.client.symbols.import('DMY', file, { dateFormat: 'DMY' })).firstDate).toBe(
      Date.UTC(2024, 1, 1),
    );
    expect((await alice.request('PUT', '/symbols/DMY/bars?dateformat=DMY', file)).body.error.message).toContain(
      'dateformat',
    );
  });

  it('merges by date, and keeps the columns that a later file lacks', async () => {
    await alice.client.symbols.import('MERGED', csvOf(barsOf([10, 20])));
    expect(await alice.client.symbols.import('merged', 'date,close\n2024-01-02,20.5\n2024-01-03,30\n')).toMatchObject({
      count: 2,
      total: 3,
    });
    expect((await stored(alice, 'MERGED')).map(({ high, close }) => [high, close])).toEqual([
      [11, 10],
      [21, 20.5],
      [null, 30],
    ]);
  });

  it('stores a file of closes alone, for indicators that need no more', async () => {
    await alice.client.symbols.import('CLOSES', 'date,close\n2024-01-01,2\n2024-01-02,4\n');
    expect((await alice.client.run('SMA', { symbol: 'CLOSES' }, { period: 2 })).outputs.value[1]).toBe(3);
    expect((await failureOf(alice.client.run('OBV', { symbol: 'CLOSES' }))).message).toContain('volume column');
  });

  it('takes symbols with odd characters, and refuses what cannot be one', async () => {
    for (const symbol of ['BTC/USDT', '^GSPC', 'ES=F', 'BRK.B'])
      expect((await alice.client.symbols.import(symbol, csvOf(barsOf([1])))).total).toBe(1);
    expect((await failureOf(alice.client.symbols.import('<b>', csvOf(barsOf([1]))))).code).toBe('INVALID_REQUEST');
  });
});

describe('stored bars', () => {
  it('are resampled, windowed and exported', async () => {
    await alice.client.symbols.import('WEEK', csvOf(barsOf([5, 9, 2, 4, 4, 4, 6, 7])));
    expect(await stored(alice, 'WEEK', '?interval=1w')).toEqual([
      { date: START, open: 5, high: 10, low: 1, close: 6, volume: 700 },
      { date: START + 7 * DAY, open: 7, high: 8, low: 6, close: 7, volume: 100 },
    ]);
    expect(await closes(alice, 'WEEK', `?from=2024-01-02&to=${START + 3 * DAY}`)).toEqual([9, 2, 4]);
    expect((await alice.request('GET', '/symbols/WEEK/bars?limit=1&format=csv')).body).toBe(
      'date,open,high,low,close,volume\n2024-01-08,7,8,6,7,100\n',
    );
    expect((await alice.client.symbols.bars('WEEK', { limit: 2 })).close).toEqual(Float64Array.of(6, 7));
  });

  it('are refused for a run when there are too many, but not once resampled', async () => {
    expect((await failureOf(alice.client.run('RSI', { symbol: 'SYNTH_1M' }))).code).toBe('TOO_LARGE');
    expect((await alice.client.run('RSI', { symbol: 'SYNTH_1M', interval: '1h' })).dates).toHaveLength(120);
  });

  it('are their owner’s until an admin shares them', async () => {
    await alice.client.symbols.import('OURS', csvOf(barsOf([1])));
    for (const user of [bob, admin]) expect((await user.request('GET', '/symbols/OURS/bars')).status).toBe(404);
    expect((await failureOf(alice.client.symbols.update('OURS', { shared: true }))).code).toBe('FORBIDDEN');

    await admin.client.symbols.update('OURS', { shared: true, owner: 'alice' });
    expect(await closes(bob, 'OURS')).toEqual([1]);
    expect((await failureOf(bob.client.symbols.remove('OURS'))).code).toBe('FORBIDDEN');
    expect((await failureOf(bob.client.symbols.append('OURS', barsOf([2])[0]))).code).toBe('FORBIDDEN');
    await bob.client.symbols.import('OURS', csvOf(barsOf([2])));
    expect([await closes(alice, 'OURS'), await closes(bob, 'OURS')]).toEqual([[1], [2]]);
  });

  it('take a live bar, which can be replaced while it is the last', async () => {
    const append = (day, close) => alice.client.symbols.append('LIVE', { date: START + day * DAY, close });
    expect([await append(0, 10), await append(1, 12), await append(1, 11)]).toEqual([
      { total: 1, replaced: false },
      { total: 2, replaced: false },
      { total: 2, replaced: true },
    ]);
    expect((await failureOf(append(0, 9))).code).toBe('CONFLICT');
    expect(await closes(alice, 'LIVE')).toEqual([10, 11]);

    await alice.client.symbols.append('LIVE', { date: START + DAY, high: 12, close: 11 });
    await append(1, 50);
    expect((await stored(alice, 'LIVE')).at(-1)).toEqual({ date: START + DAY, high: null, close: 50 });
  });

  it('are the same in memory and on the disk after thousands of live bars', async () => {
    const settings = readSettings({ data: scratchFolder() });
    const [writing, reading] = [openServices(settings), openServices(settings)];
    const caller = writing.users.localCaller();
    const { reader, writer } = writing.market.symbols;
    const closesIn = (symbols) => [...symbols.load(caller, 'X').table.column('close')];
    const expected = [0];
    writer.merge(caller, 'X', { date: Float64Array.of(0), close: Float64Array.of(0) });
    const before = reader.load(caller, 'X');
    writing.db.transaction(() => {
      for (let tick = 1; tick < 9000; tick++) {
        const bar = Math.floor(tick / 2);
        writer.append(caller, 'X', { date: bar * 1000, close: tick }, false);
        expected[bar] = tick;
        if (tick % 683 === 0) expect(closesIn(reader)).toEqual(expected);
      }
    });
    expect([closesIn(reader), closesIn(reading.market.symbols.reader)]).toEqual([expected, expected]);
    expect(reader.info(caller, 'X')).toMatchObject({ count: 4500, firstDate: 0, lastDate: 4_499_000, step: 1000 });
    expect([...before.table.column('close')]).toEqual([0]);
    await Promise.all([writing.close(), reading.close()]);
  });

  it('come back from the disk as they were merged, across the edges of chunks', async () => {
    const settings = readSettings({ data: scratchFolder() });
    const [writing, reading] = [openServices(settings), openServices(settings)];
    const caller = writing.users.localCaller();
    const upload = fc.record({
      start: fc.nat(3000),
      step: fc.integer({ min: 1, max: 3 }),
      count: fc.constantFrom(1, 700, 1024, 1025, 2048),
      volume: fc.boolean(),
    });
    let symbols = 0;
    const property = fc.property(fc.array(upload, { minLength: 1, maxLength: 4 }), (uploads) => {
      const symbol = `S${symbols++}`;
      const expected = new Map();
      for (const [n, { start, step, count, volume }] of uploads.entries()) {
        const date = new Float64Array(count).map((_, i) => start + i * step);
        const close = date.map((at) => at + n / 10);
        writing.market.symbols.writer.merge(caller, symbol, volume ? { date, close, volume: close } : { date, close });
        for (const [i, at] of date.entries()) expected.set(at, close[i]);
      }
      const { table } = reading.market.symbols.reader.load(caller, symbol);
      const dates = [...expected.keys()].sort((a, b) => a - b);
      expect([[...table.column('date')], [...table.column('close')]]).toEqual([
        dates,
        dates.map((at) => expected.get(at)),
      ]);
    });
    fc.assert(property, { seed: 5, numRuns: 25 });
    await Promise.all([writing.close(), reading.close()]);
  });
});

describe('the samples', () => {
  it('hold real AAPL and SPX bars, and call the invented ones synthetic', async () => {
    expect((await stored(bob, 'AAPL'))[0]).toEqual({
      date: Date.UTC(2013, 4, 13),
      open: 64.501427,
      high: 65.414284,
      low: 64.5,
      close: 64.96286,
      volume: 79_237_200,
    });
    const invented = (await bob.client.symbols.list()).filter(
      ({ owner, symbol }) => owner === null && !['AAPL', 'SPX'].includes(symbol),
    );
    expect(
      invented.map(({ symbol, description }) => symbol.startsWith('SYNTH_') && description.startsWith('Synthetic')),
    ).toEqual(Array(8).fill(true));
  });
});
