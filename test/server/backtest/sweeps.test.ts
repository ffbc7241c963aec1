import { describe, expect, it } from 'vitest';
import { barsOf } from '../../support/bars.ts';
import { failureOf, indicator } from '../../support/plugins.ts';
import { backtestServices, candles, onDays, strategy } from './scripts.ts';

const bars = candles([10, 10, 13]);
const spec =
  'params: { size: param.integer({ default: 1, min: 1 }), times: param.float({ default: 1 }), spin: param.integer({ default: 0 }) }';
const source = strategy(
  `while (ctx.params.spin); if (ctx.params.size === 13) throw new Error('unlucky'); ${onDays({ 0: 'ctx.buy({ quantity: ctx.params.size * ctx.params.times })' })}`,
  { name: 'SIZED', spec },
);
const PATIENT = { timeout: 30_000 };

async function ended({ sweeps, admin }, { id }) {
  await expect.poll(() => sweeps.get(admin, id).status, PATIENT).not.toBe('running');
  return sweeps.get(admin, id);
}

describe('a sweep', () => {
  const services = backtestServices({ backtestTimeoutMs: 3_600_000 });
  const { sweeps, admin, pool, preview, addUser } = services;
  const start = (grid, more = {}) => sweeps.start(admin, { source, bars, cash: 1000, grid, ...more });

  it('runs every combination, with the last param changing fastest', async () => {
    const sweep = await ended(services, await start({ SIZE: [10, '20'], times: { from: 0.1, to: 0.3, step: 0.1 } }));
    expect(sweep).toMatchObject({
      status: 'done',
      total: 6,
      completed: 6,
      grid: { size: [10, 20], times: [0.1, 0.2, 0.3] },
    });
    // Each unit that is bought gains 3.
    expect(sweep.rows.map(({ metrics }) => metrics.finalEquity)).toEqual([1003, 1006, 1009, 1006, 1012, 1018]);
  });

  it('goes on after a row that fails', async () => {
    const { status, rows } = await ended(
      services,
      await start({ size: { from: 12, to: 14 } }, { params: { times: 2 } }),
    );
    expect([status, ...rows.map(({ metrics, error }) => metrics?.finalEquity ?? error.code)]).toEqual([
      'done',
      1072,
      'PLUGIN_ERROR',
      1084,
    ]);
  });

  it.each([
    [{}, 'INVALID_PARAMS', 'empty'],
    [{ sise: [1] }, 'INVALID_PARAMS', 'Did you mean size?'],
    [{ size: [1, 0] }, 'INVALID_PARAMS', 'at least 1, not 0'],
    [{ size: [1], Size: [2] }, 'INVALID_PARAMS', 'twice'],
    [{ size: { from: 5, to: 1 } }, 'INVALID_PARAMS', 'before its start'],
    [{ size: { from: 1, to: 5, step: 0 } }, 'INVALID_REQUEST', 'grid.size'],
    [{ size: { from: 1, to: 1e12 } }, 'TOO_LARGE', 'at most 2500'],
  ])('refuses the grid %j', async (grid, code, message) => {
    expect(await failureOf(start(grid))).toMatchObject({ code, message: expect.stringContaining(message) });
  });

  it('leaves its user a runner, is one of at most two, is private, and stops when cancelled', async () => {
    const first = await start({ spin: [0, 1, 2] });
    await expect.poll(() => sweeps.get(admin, first.id).completed, PATIENT).toBe(1);
    const second = await start({ spin: [1, 2] });
    expect((await failureOf(start({ size: [1] }))).code).toBe('RATE_LIMITED');
    expect([...(await preview(indicator('return bars.close;'), barsOf([4]))).outputs.value]).toEqual([4]);

    const stranger = await addUser('stranger');
    expect(sweeps.list(stranger)).toEqual([]);
    expect(() => sweeps.cancel(stranger, first.id)).toThrow('You have no sweep');

    expect(sweeps.cancel(admin, first.id)).toMatchObject({ status: 'cancelled', completed: 1, rows: [{ index: 0 }] });
    sweeps.cancel(admin, second.id);
    await expect.poll(() => pool.stats().busy, PATIENT).toBe(0);
    expect(sweeps.get(admin, second.id)).toMatchObject({ status: 'cancelled', rows: [] });
  });

  it('stops when its strategy is revoked', async () => {
    const saved = await services.save(source);
    const sweep = await start({ size: { from: 1, to: 2000 } }, { source: undefined, name: 'SIZED' });
    services.registry.review.step(admin, 'revoke', saved);
    expect(await ended(services, sweep)).toMatchObject({ status: 'failed', error: { code: 'FORBIDDEN' } });
  });

  it('is forgotten once there are ten newer ones', async () => {
    const ids = [];
    for (let i = 0; i < 11; i++) ids.push((await ended(services, await start({ size: [1] }))).id);
    expect(sweeps.list(admin).map(({ id }) => id)).toEqual(ids.slice(1).reverse());
  });
});

describe('a sweep on a busy server', () => {
  const services = backtestServices({ runners: 2, maxQueued: 0, backtestTimeoutMs: 600 });
  const { sweeps, backtests, admin, save } = services;

  it('waits out a full queue', async () => {
    await save(source);
    const hog = failureOf(backtests.run(admin, { name: 'SIZED', bars, params: { spin: 1 } }));
    const sweep = await sweeps.start(admin, { name: 'SIZED', bars, grid: { size: [1, 2] } });
    expect((await hog).code).toBe('TIMEOUT');
    expect((await ended(services, sweep)).rows.map(({ metrics }) => metrics.finalEquity)).toEqual([100_003, 100_006]);
  });

  it('gives up after three backtests in a row that hang', async () => {
    const sweep = await sweeps.start(admin, { name: 'SIZED', bars, grid: { spin: { from: 1, to: 50 } } });
    expect(await ended(services, sweep)).toMatchObject({ status: 'failed', completed: 3, error: { code: 'TIMEOUT' } });
  });
});
