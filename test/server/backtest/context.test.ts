import { describe, expect, it } from 'vitest';
import { barsOf, DAY, START } from '../../support/bars.ts';
import { failureOf, indicator } from '../../support/plugins.ts';
import { backtestServices, candles, day, onDays, strategy } from './scripts.ts';

const { backtest, trace, store, save, market, admin } = backtestServices();
const rising = (length) => Array.from({ length }, (_, i) => i + 1);
const whereTrue = (flags) => flags.flatMap((flag, i) => (flag ? [i] : []));

describe('a series', () => {
  const bars = barsOf([1, 3, 5, 3, 1]);

  it('ends at the current bar', async () => {
    const seen = await trace(
      "(({ last, length }, s) => [last, length, s.ago(1), s.ago(9)])(...Array(2).fill(ctx.run('SMA', { period: 2 })))",
      { bars },
    );
    expect(seen).toEqual([
      [null, 1, null, null],
      [2, 2, null, null],
      [4, 3, 2, null],
      [4, 4, 4, null],
      [2, 5, 4, null],
    ]);
  });

  it('reads as its latest value in text', async () => {
    expect(await trace("String(ctx.run('SMA', { period: 2 }))", { bars })).toEqual(['NaN', '2', '4', '4', '2']);
  });

  it('crosses a number or another series, from a touch too', async () => {
    const [close, average] = ['ctx.bars().close', "ctx.run('SMA', { period: 3 })"];
    expect(whereTrue(await trace(`${close}.crossesOver(3)`, { bars }))).toEqual([2]);
    expect(whereTrue(await trace(`${close}.crossesUnder(3)`, { bars }))).toEqual([4]);
    expect(whereTrue(await trace(`${close}.crossesUnder(${average})`, { bars }))).toEqual([3]);
    expect(whereTrue(await trace(`${close}.crossesOver(${average})`, { bars }))).toEqual([]);
  });

  it('gives other outputs and labels', async () => {
    const spec = "outputs: { size: {}, mood: { valueType: 'ENUM', labels: ['calm', 'wild'] } }";
    await save(
      indicator("return { size: bars.close, mood: bars.map((bar) => (bar.close > 4 ? 'wild' : 'calm')) };", {
        name: 'MOOD',
        spec,
      }),
    );
    const seen = await trace(
      "[ctx.run('mood').last, ctx.run('MOOD').output('Mood').label]",
      { bars },
      { spec: "uses: ['MOOD']" },
    );
    expect(seen.slice(1, 3)).toEqual([
      [3, 'calm'],
      [5, 'wild'],
    ]);
  });

  it('takes a chained source, and notices when a params object is changed', async () => {
    const top = "const given = { period: 2, source: { name: 'SUM', params: { period: 1 } } };";
    const seen = await trace(
      "(given.source.params.period = ctx.bar.close === 5 ? 2 : 1, ctx.run('SUM', given).last)",
      { bars },
      { top },
    );
    expect(seen.slice(1, 4)).toEqual([4, 12, 8]);
  });

  it('is computed once, however the call is spelt', async () => {
    const same =
      "ctx.run('SMA', { period: 2 }) === ctx.run('sma', { timeperiod: '2', source: 'close' }, { symbol: 'bars', interval: '1d' })";
    expect(await trace(same, { bars })).toEqual(bars.map(() => true));
  });

  it('of a longer interval shows a bar only once it has closed, and crosses on that one bar', async () => {
    const weekly = "ctx.run('SUM', { period: 1 }, { interval: '1w' })";
    const request = { bars: barsOf(rising(16)) };
    expect(await trace(`${weekly}.last`, request)).toEqual([...Array(6).fill(null), ...Array(7).fill(7), 14, 14, 14]);
    expect(whereTrue(await trace(`${weekly}.crossesOver(10)`, request))).toEqual([13]);
  });

  it('follows an indicator’s own barInterval', async () => {
    await save(
      indicator('return bars.close;', {
        name: 'WEEKLY',
        spec: "params: { every: param.barInterval({ default: '1w' }) }",
      }),
    );
    const seen = await trace("ctx.run('WEEKLY').last", { bars: barsOf(rising(8)) }, { spec: "uses: ['WEEKLY']" });
    expect(seen.slice(5)).toEqual([null, 7, 7]);
  });

  it('of another symbol shows its day only when the day is over', async () => {
    store('DAILY', barsOf([10, 20]));
    const request = { bars: barsOf(rising(8), DAY / 4) };
    const seen = await trace("ctx.bars({ symbol: 'DAILY' }).close.last", request, { spec: "symbols: ['DAILY']" });
    expect(seen).toEqual([null, null, null, 10, 10, 10, 10, 20]);
  });

  it('of outside data is as of each bar', async () => {
    market.series.writer.merge(admin, 'RATE', { date: Float64Array.of(day(1), day(3)), close: Float64Array.of(7, 8) });
    expect(await trace("ctx.series('rate').last", { bars }, { spec: "series: ['RATE']" })).toEqual([null, 7, 7, 8, 8]);
  });

  it('is warmed up by the bars before `from`, and ends at `to`', async () => {
    const request = { bars: barsOf(rising(9)), from: '2024-01-04', to: day(4) };
    expect(await trace("ctx.run('SUM', { period: 3 }).last", request)).toEqual([9, 12]);
  });

  it.each([
    ["ctx.run('SMOTH')", 'PLUGIN_ERROR', 'spec.uses does not list it'],
    ["ctx.run('SMA', { period: 0 })", 'INVALID_PARAMS', '"period"'],
    ["ctx.run('SMA'); ctx.run('SMA', 14)", 'INVALID_PARAMS', 'must be an object'],
    ["ctx.run('SMA').output('nope')", 'INVALID_PARAMS', 'no output "nope"'],
    ["ctx.run('SMA', {}, { symbol: 'SPX' })", 'NOT_FOUND', 'spec.symbols'],
    ["ctx.run('SMA', {}, { interval: '1h' })", 'INVALID_BARS', 'needs 1h bars'],
    ["ctx.run('SMA').crossesOver('60')", 'PLUGIN_ERROR', 'a number or another series'],
    ["for (let period = 1; ; period++) ctx.run('SUM', { period })", 'PLUGIN_ERROR', '256 different series'],
  ])('refuses %s', async (call, code, message) => {
    const error = await failureOf(backtest(strategy(call), { bars }));
    expect(error).toMatchObject({ code, message: expect.stringContaining(message), diagnostics: [{ line: 6 }] });
  });
});

describe('the handlers', () => {
  store('A', candles([10, 11, 12]));
  store('B', candles([null, 20, 21]));

  it('are called in order, after all of the date’s fills', async () => {
    const top =
      "const note = (ctx, what) => console.log(what, ctx.symbol, new Date().getDate(), ctx.positionOf('A'), ctx.cash, ctx.equity);";
    const more = `
      onStart(ctx) { note(ctx, 'start'); ctx.buy({ quantity: 2 }); },
      onFill(ctx, fill) { note(ctx, [fill.action, fill.quantity, fill.price, fill.orderId].join('/')); },
      onSchedule: (ctx) => note(ctx, 'schedule'), schedule: 'weekly',
      onStop: (ctx) => note(ctx, 'stop'),`;
    const { logs } = await backtest(strategy("note(ctx, 'bar')", { top, more }), { symbols: ['B', 'A'], cash: 100 });
    expect(logs).toEqual([
      'start A 1 0 100 100',
      'bar A 1 0 100 100',
      'schedule A 1 0 100 100',
      'buy/2/11/1 A 2 2 78 100',
      'bar B 2 2 78 100',
      'bar A 2 2 78 100',
      'bar B 3 2 78 102',
      'bar A 3 2 78 102',
      'stop B 3 2 78 102',
    ]);
  });

  it.each([
    ['daily', barsOf(rising(5), DAY / 2), ['01-01T00', '01-02T00', '01-03T00']],
    ['weekly', barsOf(rising(13), DAY, day(2)), ['01-03T00', '01-08T00', '01-15T00']],
    ['monthly', barsOf(rising(10), 7 * DAY), ['01-01T00', '02-05T00', '03-04T00']],
  ])('call a %s schedule on the first bar of each period', async (schedule, bars, expected) => {
    const more = `schedule: '${schedule}', onSchedule() { console.log(new Date().toISOString().slice(5, 13)); }`;
    expect((await backtest(strategy('', { more }), { bars })).logs).toEqual(expected);
  });

  it('count days in the symbol’s time zone', async () => {
    store('TOKYO', barsOf(rising(24), DAY / 24), 'Asia/Tokyo');
    const more = `onSchedule(ctx) { console.log((ctx.bar.date - ${START}) / 3600000); }`;
    expect((await backtest(strategy('', { more }), { symbols: ['TOKYO'] })).logs).toEqual(['0', '15']);
  });

  it('keep state through a backtest, and none after it', async () => {
    const options = {
      top: 'let calls = 0;',
      more: 'state: { sum: 100 },',
      spec: 'params: { by: param.integer({ default: 1 }) }',
    };
    for (let run = 0; run < 2; run++) {
      const seen = await trace(
        '[ctx.state.sum += ctx.params.by, ++calls]',
        { symbols: ['B'], params: { by: 5 } },
        options,
      );
      expect(seen).toEqual([
        [105, 1],
        [110, 2],
      ]);
    }
  });

  it('see a short as a position below 0', async () => {
    const source = strategy(`${onDays({ 0: 'ctx.sell({ quantity: 3 })' })} console.log(ctx.position, ctx.entryPrice);`);
    expect((await backtest(source, { symbols: ['A'] })).logs).toEqual(['0 NaN', '-3 11', '-3 11']);
  });

  it('may name a symbol that only a real backtest has, and are then saved with a warning', async () => {
    const { checks } = await save(strategy("ctx.positionOf('BBB');", { name: 'PAIR' }));
    expect(checks[0]).toMatchObject({ id: 'sample-backtest', status: 'warn' });
  });

  it('cannot be async', async () => {
    const error = await failureOf(backtest(strategy('', { more: 'async onStop() {}' }), { symbols: ['A'] }));
    expect(error).toMatchObject({ code: 'INVALID_RESULT', message: expect.stringContaining('cannot be async') });
  });
});
