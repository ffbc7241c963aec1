import { RSI, SMA } from 'trading-signals';
import { beforeAll, describe, expect, it } from 'vitest';
import { barsOf, csvOf, DAY, fixtureBars } from '../support/bars.ts';
import { example } from '../support/plugins.ts';
import { testServices } from '../support/services.ts';

const { registry, admin, market } = testServices();
const FILES = [
  'smooth-rsi',
  'ma-crossover',
  'rsi-with-average',
  'relative-strength',
  'higher-timeframe-trend',
  'outside-z-score',
  'super-smoother',
  'market-regime',
];
const saved = {};
const NO = Number.NaN;

const run = async (name, bars, params?) => (await registry.runs.run(admin, name, bars, params)).outputs;
const near = (values) => values.map((value) => (Number.isNaN(value) ? NO : expect.closeTo(value, 8)));
const through = (peer, values) => values.map((value) => (Number.isNaN(value) ? NO : (peer.add(value) ?? NO)));

beforeAll(async () => {
  for (const file of FILES) saved[file] = await registry.authoring.save(admin, example(file));
});

describe('the example indicators, in the real sandbox', () => {
  const bars = fixtureBars('reference/bars.csv');
  const closes = bars.map(({ close }) => close);

  it.each(FILES)('%s passes the checks of its values', (file) => {
    expect(saved[file].checks.filter(({ id, status }) => id !== 'speed' && status !== 'pass')).toEqual([]);
  });

  it('SMOOTH_RSI agrees with trading-signals', async () => {
    expect([...(await run('SMOOTH_RSI', bars)).value]).toEqual(near(through(new SMA(3), through(new RSI(14), closes))));
  });

  it('RSI_WITH_AVERAGE gives both of its outputs', async () => {
    const { rsi, average } = await run('RSI_WITH_AVERAGE', bars, { period: 7 });
    const expected = through(new RSI(7), closes);
    expect([...rsi]).toEqual(near(expected));
    expect([...average]).toEqual(near(through(new SMA(9), expected)));
  });

  it('MA_CROSSOVER fires only where the fast average crosses above', async () => {
    expect([...(await run('MA_CROSSOVER', barsOf([5, 4, 3, 4, 5, 2, 6]), { fast: 1, slow: 2 })).value]).toEqual([
      NO,
      NO,
      0,
      1,
      0,
      0,
      1,
    ]);
  });

  it('RELATIVE_STRENGTH is the gain over the benchmark’s', async () => {
    await market.symbols.importer.import(admin, 'BENCH', [Buffer.from(csvOf(barsOf([100, 110, 110])))], {});
    expect([
      ...(await run('RELATIVE_STRENGTH', barsOf([10, 22, 11]), { benchmark: 'BENCH', period: 1 })).value,
    ]).toEqual(near([NO, 1, -0.5]));
  });

  it('HIGHER_TIMEFRAME_TREND steps when a higher bar closes', async () => {
    const { average, uptrend } = await run('HIGHER_TIMEFRAME_TREND', barsOf([1, 10, 1, 20, 1, 3, 99], DAY / 2), {
      timeframe: '1d',
      period: 2,
    });
    expect([...average]).toEqual(near([NO, NO, NO, 15, 15, 7, 7]));
    expect([...uptrend]).toEqual([NO, NO, NO, 1, 1, 0, 0]);
  });

  it('OUTSIDE_Z_SCORE scores an uploaded series', async () => {
    await market.series.importer.import(
      admin,
      'MOOD',
      [Buffer.from('date,score\n2024-01-01,-1\n2024-01-02,3\n2024-01-03,1\n')],
      {},
    );
    expect([...(await run('OUTSIDE_Z_SCORE', barsOf([5, 5, 5]), { series: 'mood', period: 2 })).value]).toEqual(
      near([NO, 1, -1]),
    );
  });

  it('SUPER_SMOOTHER keeps a level and removes a two-bar cycle', async () => {
    const { value } = await run('SUPER_SMOOTHER', barsOf(Array.from({ length: 200 }, (_, i) => 50 + (i % 2 ? 5 : -5))));
    expect([value[0], value[198], value[199]]).toEqual(near([45, 50, 50]));
  });

  it('MARKET_REGIME tells a rise, a range and a fall apart', async () => {
    const { regime } = await run(
      'MARKET_REGIME',
      barsOf([10, 11, 12, 13, 14, 15, 14, 15, 14, 15, 14, 13, 12, 11, 10]),
      { period: 5 },
    );
    expect([regime[4], regime[5], regime[10], regime[14]]).toEqual([NO, 2, 1, 0]);
  });
});
