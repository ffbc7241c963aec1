import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { barsOf, csvOf, DAY, START } from '../../support/bars.ts';
import { failureOf, indicator } from '../../support/plugins.ts';
import { publish, startTestServer } from '../../support/server.ts';

const NO = Number.NaN;
const HOUR = DAY / 24;

let server;
let admin;
let alice;
let bob;
beforeAll(async () => {
  server = await startTestServer();
  [admin, alice, bob] = [
    await server.addUser('root', { admin: true }),
    await server.addUser('alice'),
    await server.addUser('bob'),
  ];
});
afterAll(() => server.close());

const values = async (body, bars, spec = '', params = {}) => [
  ...(await alice.client.preview(indicator(body, { spec }), bars, params)).outputs.value,
];

describe('a higher timeframe', () => {
  const hourly = "return ctx.bars({ interval: '1h' }).close;";

  it('shows a bar only once it has closed', async () => {
    expect(await values(hourly, barsOf([10, 10, 10, 99, 5], HOUR / 4))).toEqual([NO, NO, NO, 99, 99]);
  });

  it('shows a bar whose last part is missing when the next one begins', async () => {
    const bars = barsOf([1, 2, 3, 4, 5], HOUR / 4).filter((_, i) => i !== 3);
    expect(await values(hourly, bars)).toEqual([NO, NO, NO, 3]);
  });

  it('keeps the forming bar out of its own bars too', async () => {
    expect(
      await values(
        "const { own } = ctx.bars({ interval: '1h' }); return bars.map(() => own.length);",
        barsOf([1, 2, 3], HOUR / 2),
      ),
    ).toEqual([1, 1, 1]);
  });

  it('can be computed on and lined up', async () => {
    const body = "const hours = ctx.bars({ interval: '1h' }); return hours.align(ta.sum(hours.own.volume, 2));";
    expect(await values(body, barsOf([1, 2, 3, 4, 5], HOUR / 2))).toEqual([NO, NO, NO, 400, 400]);
  });

  it('counts days in the symbol’s time zone', async () => {
    // Midnight in Tokyo is 15:00 UTC.
    await alice.client.symbols.import('TOKYO', csvOf(barsOf([1, 2, 3], HOUR, START + 13 * HOUR)), {
      timeZone: 'Asia/Tokyo',
    });
    expect(await values("return ctx.bars({ interval: '1d' }).close;", { symbol: 'TOKYO' })).toEqual([NO, 2, 2]);
  });

  it('cannot be made from longer bars', async () => {
    expect((await failureOf(values(hourly, barsOf([1, 2])))).code).toBe('INVALID_BARS');
  });
});

describe('a barInterval param', () => {
  const spec = "params: { every: param.barInterval({ default: '1w' }) }";

  it('selects what a stored symbol is resampled to, unless the request does', async () => {
    await alice.client.symbols.import('DAYS', csvOf(barsOf([1, 2, 3, 4, 5, 6, 7, 8])));
    expect(await values('return bars.close;', { symbol: 'DAYS' }, spec)).toEqual([7, 8]);
    expect(await values('return bars.close;', { symbol: 'DAYS' }, spec, { every: '1M' })).toEqual([8]);
    expect(await values('return bars.close;', { symbol: 'DAYS', interval: '1d' }, spec)).toHaveLength(8);
  });
});

describe('a barInterval param of an indicator that another reads', () => {
  it('runs it on the longer bars, each showing once it has closed', async () => {
    await alice.client.register(
      indicator('return ta.sum(bars.volume, 2);', {
        name: 'HOURLY',
        spec: "params: { every: param.barInterval({ default: '1h' }) }",
      }),
    );
    const bars = barsOf([1, 2, 3, 4, 5], HOUR / 2);
    expect(await values("return ctx.run('HOURLY').value;", bars, "uses: ['HOURLY']")).toEqual([NO, NO, NO, 400, 400]);
    const { outputs } = await alice.client.run('SMA', bars, { period: 1, source: { name: 'HOURLY' } });
    expect([...outputs.value]).toEqual([NO, NO, NO, 400, 400]);
  });
});

describe('another symbol', () => {
  const other = "return ctx.bars({ symbol: 'other' }).close;";
  const spec = "symbols: ['OTHER']";

  it('is joined as of each bar’s date', async () => {
    await alice.client.symbols.import(
      'OTHER',
      csvOf(barsOf([20, 30, 40, 50, 60], DAY, START + DAY).filter((_, i) => i !== 1)),
    );
    expect(await values(other, barsOf([1, 2, 3, 4]), spec)).toEqual([NO, 20, 20, 40]);
  });

  it('does not show a day’s close to the hours of that day', async () => {
    expect(await values(other, barsOf([1, 2, 3], HOUR, START + 2 * DAY - 2 * HOUR), spec)).toEqual([NO, 20, 20]);
  });

  it('is taken to be daily in spite of holes, a stray time of day, or having one bar', async () => {
    const joined = async (name, theirs, ours) => {
      await alice.client.symbols.import(name, csvOf(theirs));
      return values(`return ctx.bars({ symbol: '${name}' }).close;`, ours, `symbols: ['${name}']`);
    };
    expect(await joined('HOLES', barsOf([100, 300, 500], 2 * DAY), barsOf([1, 1, 1, 1, 1, 1]))).toEqual([
      100, 100, 300, 300, 500, 500,
    ]);
    const hoursOfDayTwo = barsOf([1, 1], HOUR, START + DAY + 12 * HOUR);
    const stray = barsOf([13], DAY, START + 2 * DAY + 10 * HOUR);
    expect(await joined('STRAY', [...barsOf([10, 99, 12]), ...stray], hoursOfDayTwo)).toEqual([10, 10]);
    expect(await joined('LONE', barsOf([99], DAY, START + DAY), hoursOfDayTwo)).toEqual([NO, NO]);
  });

  it('can be a built-in’s source', async () => {
    const { outputs } = await alice.client.run('SUM', barsOf([1, 2, 3, 4]), {
      period: 2,
      source: { symbol: 'OTHER', column: 'high' },
    });
    expect([...outputs.value]).toEqual([NO, NO, 42, 62]);
  });

  it('must be declared', async () => {
    expect((await failureOf(values(other, barsOf([1])))).message).toContain('Add it to spec.symbols');
  });

  it('is read with the caller’s rights, never the author’s', async () => {
    await publish(alice, admin, indicator(other, { name: 'SPY', spec }));
    const bars = barsOf([1, 2]);
    expect(await failureOf(bob.client.run('SPY', bars))).toMatchObject({
      code: 'NOT_FOUND',
      diagnostics: [{ line: 6 }],
    });
    await bob.client.symbols.import('OTHER', csvOf(barsOf([7, 8])));
    expect([...(await bob.client.run('SPY', bars)).outputs.value]).toEqual([7, 8]);
  });
});

describe('outside data', () => {
  const mood = "return ctx.series('MOOD');";
  const spec = "series: ['mood']";

  it('is joined as of each bar’s date, whether it was uploaded or pushed', async () => {
    await alice.client.series.import('MOOD', 'time,score\n2024-01-01T12:00:00Z,-0.5\n2024-01-03T00:00:00Z,0.25\n');
    await alice.client.series.push('MOOD', { date: '2024-01-04T00:00:01Z', value: 9 });
    expect(await values(mood, barsOf([1, 2, 3, 4, 5]), spec)).toEqual([NO, -0.5, 0.25, 0.25, 9]);
    expect(await alice.client.series.values('mood', { limit: 1 })).toEqual([
      { date: START + 3 * DAY + 1000, value: 9 },
    ]);
  });

  it('is its owner’s alone', async () => {
    expect((await failureOf(bob.client.preview(indicator(mood, { spec }), barsOf([1])))).code).toBe('NOT_FOUND');
  });
});
