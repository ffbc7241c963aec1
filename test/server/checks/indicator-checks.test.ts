import { builtIns } from '@wickwork/sdk/engine';
import { describe, expect, it } from 'vitest';
import { checkIndicator } from '../../../server/checks/indicator-checks.ts';
import { failureOf, indicator } from '../../support/plugins.ts';
import { testServices } from '../../support/services.ts';

const { registry, admin, sandbox, settings, market } = testServices();

async function check(id, body, options = {}) {
  const { checks } = await registry.authoring.check(admin, indicator(body, options));
  return checks.find((found) => found.id === id);
}

const each = (expression) =>
  `const { open, high, low, close, date } = bars; return Array.from(close, (_, i) => ${expression});`;

describe('the look-ahead check', () => {
  it.each([
    ['the next close', each('close[i + 1]')],
    ['the next close, with a fallback on the last bar', each('close[i + 1] ?? close[i]')],
    ['a centred average', each('(close[i - 1] + close[i] + close[i + 1]) / 3')],
    ['scaling by the maximum', `const top = Math.max(...bars.close); ${each('close[i] / top')}`],
    [
      'scaling by the mean',
      `const mean = bars.close.reduce((a, b) => a + b, 0) / bars.length; ${each('close[i] / mean')}`,
    ],
    ['a tiny share of the next close', each('close[i] + 1e-6 * (close[i + 1] ?? 0)')],
    [
      'a signal that the next close holds back',
      `const [fast, slow] = [ta.sma(bars.close, 3), ta.sma(bars.close, 8)]; ${each('Number(fast[i] > slow[i] && fast[i - 1] <= slow[i - 1] && !(close[i + 1] < close[i]))')}`,
    ],
    [
      'a filter of outliers that peeks',
      each('i + 1 < close.length && Math.abs(close[i] / close[i - 1] - 1) > 0.06 ? close[i + 1] : close[i]'),
    ],
    [
      'a start that is filled in backwards',
      'const sma = ta.sma(bars.close, 20); return sma.map((value, i) => (i < 19 ? sma[19] : value));',
    ],
    ['the number of bars', each('bars.length - i')],
    ['the clock', each('Date.now() - date[i]')],
    ['a rare signal that peeks', each('close[i + 1] > close[i] * 1.07 ? 1 : 0')],
    [
      'a peek at the rest of the day',
      'const highs = new Map(bars.map((b) => [Math.floor(b.date / 864e5), b.high])); return bars.map((b) => highs.get(Math.floor(b.date / 864e5)));',
    ],
    [
      'the last of a higher timeframe’s bars',
      "const last = ctx.bars({ interval: '1w' }).own.close.at(-1); return bars.map(() => last);",
    ],
    ['the next bar of another symbol', `const other = ctx.bars({ symbol: 'ANY' }); ${each('other.close[i + 1]')}`],
    ['the next value of outside data', `const mood = ctx.series('MOOD'); ${each('mood[i + 1]')}`],
  ])('catches %s', async (_, body) => {
    expect((await check('look-ahead', body, { spec: "symbols: ['ANY'], series: ['MOOD']" })).status).toBe('fail');
  });

  it('catches a pivot that is marked before it is confirmed, and names the first', async () => {
    const pivot =
      'i >= 40 && [...high.subarray(i - 40, i), high[i + 1], high[i + 2]].every((other) => high[i] > other * 1.01)';
    const { status, message, evidence } = await check('look-ahead', each(pivot), { valueType: 'BOOLEAN' });

    const { table } = market.symbols.reader.load(admin, 'AAPL');
    const [high, date] = [table.column('high'), table.column('date')];
    const first = high.findIndex(
      (top, i) => i >= 40 && Math.max(...high.subarray(i - 40, i), high[i + 1], high[i + 2]) * 1.01 < top,
    );
    expect(status).toBe('fail');
    expect(message).toContain(
      `bar ${first} (${new Date(date[first]).toISOString().slice(0, 10)}) of AAPL: "value" gave false`,
    );
    expect(evidence.changes[0]).toMatchObject({ date: date[first], output: 'value', before: 0, after: 1 });
  });

  it('catches a peek that a number turns on, and only warns of a guard against short histories', async () => {
    const spec = 'params: { shift: param.integer({ default: 0, max: 5 }) }';
    expect(await check('look-ahead', each('close[i + params.shift]'), { spec })).toMatchObject({
      status: 'fail',
      message: expect.stringContaining('With shift = 5'),
    });
    expect((await check('look-ahead', 'return bars.length < 30 ? [] : ta.sma(bars.close, 20);')).status).toBe('warn');
  });

  it('catches a peek that a switch turns on', async () => {
    const found = await check('look-ahead', each('close[params.centred ? i + 1 : i]'), {
      spec: 'params: { centred: param.boolean({ default: false }) }',
    });
    expect(found).toMatchObject({ status: 'fail', message: expect.stringContaining('With centred = true') });
  });

  it.each([
    ['a pivot marked once it is confirmed', each('Number(high[i - 1] > high[i - 2] && high[i - 1] > high[i])')],
    ['an hourly timeframe', "return ctx.bars({ interval: '1h' }).close;"],
    ['a five-minute timeframe', "return ctx.bars({ interval: '5m' }).close;"],
    ['a monthly timeframe of another symbol', "return ctx.bars({ symbol: 'ANY', interval: '1M' }).high;"],
  ])('passes %s', async (_, body) => {
    expect((await check('look-ahead', body, { spec: "symbols: ['ANY']" })).status).toBe('pass');
  });

  it('passes every built-in, and no other check fails one', { timeout: 240_000 }, async () => {
    const faults = [];
    for (const { spec } of builtIns()) {
      const checks = await checkIndicator(sandbox, 'admin', { spec }, settings);
      faults.push(
        ...checks
          .filter(({ id, status }) => status === 'fail' || (id === 'look-ahead' && status !== 'pass'))
          .map(({ message }) => `${spec.name}: ${message}`),
      );
    }
    expect(faults).toEqual([]);
  });
});

describe('the other checks', () => {
  it('warn of values that rest on Math.random', async () => {
    expect(await check('determinism', each('Math.random()'))).toMatchObject({
      status: 'warn',
      message: expect.stringContaining('Math.random'),
    });
  });

  it.each([
    ['const first = bars[0].close; return bars.map(() => first);', '', 'With no bars: TEST failed at line 6'],
    ['const second = bars.length && bars[1].close; return bars.map(() => 1);', '', 'With one bar:'],
    [each('1 / (high[i] - low[i])'), '', 'With flat prices: 400 values were Infinity'],
    [each('close[i] / bars.volume[i]'), '', 'With zero volume:'],
    [each('close[i] < 1e-6 ? null : 1'), '', 'With tiny prices:'],
    [
      `let sum = 0; ${each('(sum += close[i])')}`,
      '',
      'With a gap of one missing bar: "value" has no values at the end',
    ],
    ['return ta.sma(bars.close, params.n);', 'params: { n: param.integer({ default: 5, min: 0 }) }', 'With n = 0:'],
  ])('name the edge case that trips %s', async (body, spec, message) => {
    expect(await check('edge-cases', body, { spec })).toMatchObject({
      status: 'warn',
      message: expect.stringContaining(message),
    });
  });

  it('fail a plugin that hangs on an edge case', async () => {
    const found = await check('edge-cases', 'while (bars.volume[0] === 0); return bars.close;');
    expect(found).toMatchObject({ status: 'fail', message: expect.stringContaining('With zero volume') });
  });

  it.each([
    ['return ta.sma(bars.close, 20);', '', 'pass', 'The first value is at bar 19. After 19 bars'],
    ['return ta.sma(bars.close, 20);', 'warmup: () => 5', 'warn', 'but spec.warmup says 5'],
    ['return ta.cumsum(bars.volume);', '', 'warn', 'still depend on where history began'],
    ['return [];', '', 'warn', '"value" has no value on any'],
  ])('tell the warm-up of %s', async (body, spec, status, message) => {
    expect(await check('warmup', body, { spec })).toMatchObject({ status, message: expect.stringContaining(message) });
  });

  it('save a plugin that fails one as a draft, with the findings', async () => {
    const saved = await registry.authoring.save(admin, indicator(each('close[i + 1]'), { name: 'PEEKS' }));
    expect(saved.status).toBe('draft');
    expect(saved.checks.map(({ id }) => id)).toEqual(['look-ahead', 'determinism', 'edge-cases', 'warmup', 'speed']);
    expect(registry.catalogue.version(admin, { name: 'PEEKS' }).checks).toEqual(saved.checks);
  });

  it.each([
    ["throw new Error('no');", 'PLUGIN_ERROR'],
    ['for (;;);', 'TIMEOUT'],
    ["return ctx.bars({ symbol: 'AAPL' }).close;", 'PLUGIN_ERROR'],
    ['return bars.close.slice(1);', 'INVALID_RESULT'],
  ])('refuse a plugin that does this on ordinary bars: %s', async (body, code) => {
    expect((await failureOf(registry.authoring.save(admin, indicator(body)))).code).toBe(code);
  });
});
