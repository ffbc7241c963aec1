import { describe, expect, it } from 'vitest';
import { barsOf } from '../../support/bars.ts';
import { failureOf, indicator } from '../../support/plugins.ts';
import { backtestServices, day, onDays, strategy } from './scripts.ts';

describe('a strategy', () => {
  const { backtest, trace, store, save, registry, admin } = backtestServices();

  // Walks every property, getter and prototype from all that a strategy is handed, errors included.
  const WALK = `
    const attempt = (make) => { try { return make(); } catch (error) { return error; } };
    function roots(ctx, ...more) {
      const series = [ctx.run('SMA', { period: 1 }), ctx.run('ECHO'), ctx.run('MACD').output('signal'), ctx.run('ECHO', {}, { interval: '1w' }),
        ...Object.values(ctx.bars()), ctx.bars().hl2, ctx.bars({ symbol: ctx.symbols[1] }).close, ctx.bars({ interval: '1w' }).high];
      const misuse = [-1, -0.5, NaN, '-1', { valueOf: () => -1 }, 1e9].flatMap((n) => series.map((one) => attempt(() => one.ago(n))));
      const handed = [];
      const spy = new Proxy(() => {}, { get: (_, key) => (key === Symbol.toPrimitive ? () => 0 : spy), apply(_, self, args) { handed.push(self, ...args); return 0; } });
      const forged = attempt(() => new series[0].constructor(spy, spy, spy, spy));
      const calls = [spy, forged].flatMap((bait) => [
        ...['ago', 'output', 'crossesOver', 'crossesUnder'].map((method) => attempt(() => series[0][method](bait))),
        ...['run', 'bars', 'series', 'buy', 'close', 'cancel', 'setExits', 'positionOf'].map((method) => attempt(() => ctx[method](bait))),
        attempt(() => forged.crossesOver(series[0]))]);
      return [ctx, ...more, ...series, ctx.bars(), misuse, calls, handed.filter((one) => one !== spy), { now: Date.now(), random: Math.random() }, attempt(() => ctx.run('NOPE'))];
    }
    function walk(start) {
      const paths = new Map(start.map((root, i) => [root, 'root' + i]));
      const values = [];
      for (const [object, path] of paths) {
        const add = (value, step) => {
          if (Object(value) !== value) values.push(path + '.' + step + '=' + String(value));
          else if (!paths.has(value)) paths.set(value, path + '.' + step);
        };
        add(Object.getPrototypeOf(object), '__proto__');
        for (let holder = object; holder; holder = Object.getPrototypeOf(holder)) {
          for (const key of Reflect.ownKeys(holder)) {
            const { value, get, set } = Object.getOwnPropertyDescriptor(holder, key);
            if (holder === object) for (const part of [value, get, set]) add(part, String(key));
            if (get) try { add(object[key], String(key)); } catch {}
          }
        }
      }
      return { paths, values };
    }`;
  const walking = (body, more = '') =>
    strategy(body, { top: WALK.replaceAll('\n', ' '), spec: "uses: ['ECHO']", more });
  const past = [11, 12, 13, 14, 15, 16, 17, 18, 19];

  it('reaches the very same things whatever the later bars are, and however many', async () => {
    // The indicator tries each way of leaving a mark that depends on the whole series.
    await save(
      indicator('for (let i = 0; i < Math.min(bars.length, 300); i++) console.log(Math.random()); return bars.close;', {
        name: 'ECHO',
      }),
    );
    const look = `
      const { paths, values } = walk(roots(ctx, ...ctx.state.fills));
      let inspected = false;
      console.log({ get sign() { return (inspected = true); } });
      const buffers = [...paths.keys()].filter((one) => ArrayBuffer.isView(one) || one instanceof ArrayBuffer).length;
      let digest = 0;
      for (const character of values.join()) digest = (Math.imul(digest, 31) + character.charCodeAt(0)) | 0;
      console.log(JSON.stringify({ digest, inspected, buffers, seesPresent: values.some((value) => value.endsWith('.last=19')) }));`;
    const source = walking(
      onDays({ 0: 'ctx.buy({ quantity: 1 }); ctx.buy({ quantity: 1, limit: 1 })', 8: look }),
      'state: { fills: [] }, onFill(ctx, fill) { ctx.state.fills.push(fill); }',
    );

    const symbols = ['X', 'Y'];
    const findings = [];
    for (const later of [[], [500], Array(400).fill(7)]) {
      for (const symbol of symbols) store(symbol, barsOf([...past, ...later]));
      findings.push((await backtest(source, { symbols })).logs);
    }
    expect(JSON.parse(findings[0][1])).toEqual({
      digest: expect.any(Number),
      inspected: true,
      buffers: 0,
      seesPresent: true,
    });
    expect(findings).toEqual([findings[0], findings[0], findings[0]]);
  });

  it('changes nothing in the books by writing to all that it reaches', async () => {
    const trade =
      'if (ctx.position === 0) ctx.buy({ quantity: 2, timeoutBars: 2 }); ctx.buy({ quantity: 1, limit: 1 });';
    const scribble = `for (const object of walk([ctx.bar, ctx.orders, ctx.symbols, ctx.bars(), ctx.run('ECHO'), fill]).paths.keys())
      for (const key of Reflect.ownKeys(object)) attempt(() => Reflect.set(object, key, 1e6));
      for (const key of ['cash', 'equity', 'position']) Reflect.set(ctx, key, 1e6);`;
    const request = { symbols: ['X', 'Y'], to: day(8) };
    const honest = await backtest(walking(trade), request);
    const vandal = await backtest(walking(trade, `onFill(ctx, fill) { ${scribble} }`), request);
    expect(honest.trades.length).toBeGreaterThan(2);
    expect([vandal.trades, vandal.equity, vandal.openOrders]).toEqual([
      honest.trades,
      honest.equity,
      honest.openOrders,
    ]);
  });

  it('cannot change an order after placing it', async () => {
    const steps = {
      0: 'ctx.state.order = { quantity: 1, stopLoss: { price: 1 } }; ctx.buy(ctx.state.order); ctx.state.order.quantity = 9; ctx.state.order.stopLoss.price = 99;',
    };
    expect((await backtest(strategy(onDays(steps)), { bars: barsOf(past) })).openPositions).toMatchObject([
      { quantity: 1 },
    ]);
  });

  it('finds the prototype of a series frozen, so that nothing passes to the next run', async () => {
    const frozen = '[...walk([Object.getPrototypeOf(ctx.bars().close)]).paths.keys()].every(Object.isFrozen)';
    expect(await trace(frozen, { bars: barsOf([1]) }, { top: WALK.replaceAll('\n', ' ') })).toEqual([true]);
  });

  it('has none of its code run while an indicator’s clock is set', async () => {
    const top =
      "const times = []; const given = { source: { name: 'SUM', params: { get period() { times.push(Date.now()); return 1; } } } };";
    const [first] = await trace(
      "(ctx.run('SMA', given), [...new Set([...times, Date.now()])])",
      { bars: barsOf(past) },
      { top },
    );
    expect(first).toEqual([day(0)]);
  });

  it('cannot go on with what an indicator threw', async () => {
    await save(indicator('if (bars.length === 9) throw bars.close; return bars.close;', { name: 'TELLS' }));
    const source = strategy("try { ctx.run('TELLS'); } catch {}", { spec: "uses: ['TELLS']" });
    expect((await failureOf(backtest(source, { bars: barsOf(past) }))).message).toContain('It threw [11, 12');
  });

  it('sees an indicator give what an ordinary run of it gives', async () => {
    await save(indicator('return bars.close.map(() => Math.random() + Date.now());', { name: 'NOISE' }));
    const { outputs } = await registry.runs.run(admin, 'NOISE', barsOf(past));
    expect(
      await trace(
        "(Math.random(), ctx.run('NOISE').last)",
        { bars: barsOf(past), allowLookAhead: true },
        { spec: "uses: ['NOISE']" },
      ),
    ).toEqual([...outputs.value]);
  });
});

describe('the time limits', () => {
  const { backtest, save, backtests, admin, pool } = backtestServices({
    timeoutMs: 1000,
    backtestTimeoutMs: 3_600_000,
  });
  const bars = barsOf([1, 2, 3]);

  it.each([
    ['LOOPS', 'for (;;);'],
    ['STUCK', 'Array.prototype.includes.call({ length: 2 ** 45 }, 1);'],
  ])('hold an indicator that %s to its own, within a backtest that may run for an hour', async (name, code) => {
    await save(
      indicator(`if (params.spin) ${code} return bars.close;`, {
        name,
        spec: 'params: { spin: param.integer({ default: 0 }) }',
      }),
    );
    const calling = (spin) =>
      strategy(`try { ctx.run('${name}', { spin: ${spin} }); } catch {}`, { spec: `uses: ['${name}']` });
    const error = await failureOf(backtest(calling(1), { bars }));
    expect(error).toMatchObject({
      code: 'TIMEOUT',
      message: expect.stringContaining(`The indicator ${name} ran for more than 1 s`),
    });
    expect((await backtest(calling(0), { bars })).equity).toHaveLength(3);
  });

  it('give way to a caller who aborts', async () => {
    const stop = new AbortController();
    const { jobs } = pool.stats();
    const running = failureOf(backtests.run(admin, { source: strategy('for (;;);'), bars }, stop.signal));
    await expect.poll(pool.stats.bind(pool), { timeout: 20_000 }).toMatchObject({ jobs: jobs + 1, busy: 1 });
    stop.abort(new Error('Enough'));
    expect([(await running).message, pool.stats().busy]).toEqual(['Enough', 0]);
  });

  it('give top-level code the ordinary second', async () => {
    const error = await failureOf(save(strategy('', { top: 'for (;;);' })));
    expect(error).toMatchObject({ code: 'TIMEOUT', message: expect.stringContaining('more than 1 s') });
  });

  it('refuse to save a strategy that hangs, after a few seconds', async () => {
    const error = await failureOf(save(strategy('for (;;);')));
    expect(error).toMatchObject({ code: 'TIMEOUT', message: expect.stringContaining('more than 3 s') });
  });
});

describe('a backtest’s own limits', () => {
  const { backtest } = backtestServices({ timeoutMs: 1000, backtestTimeoutMs: 1800 });

  it('stop an endless handler at the backtest’s time, not at that of an indicator that has ended', async () => {
    const error = await failureOf(backtest(strategy("ctx.run('SMA'); for (;;);"), { bars: barsOf([1]) }));
    expect(error).toMatchObject({ code: 'TIMEOUT', message: expect.stringContaining('It ran for more than 1.8 s') });
  });
});
