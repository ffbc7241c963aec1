import { describe, expect, it, vi } from 'vitest';
import { Turns } from '../../server/turns.ts';
import { failureOf } from '../support/plugins.ts';

/** Work that lasts until `finish` is called with its name. */
function bench(limits) {
  const turns = new Turns({ maxQueued: 10, maxWaitMs: 60_000, ...limits });
  const started = [];
  const ends = new Map();
  const settle = () => new Promise((resolve) => process.nextTick(resolve));
  return {
    turns,
    started,
    ask: (...names) =>
      names.map((name) => turns.take(name[0], () => new Promise((end) => started.push(name) && ends.set(name, end)))),
    async finish(name) {
      ends.get(name)();
      await settle();
      await settle();
    },
  };
}

describe('taking turns', () => {
  it('never gives one user every place', () => {
    const { ask, started } = bench({ places: 3, placesEach: 2 });
    ask('a1', 'a2', 'a3', 'b1');
    expect(started).toEqual(['a1', 'a2', 'b1']);
  });

  it('goes round the users, however much each has queued', async () => {
    const { ask, finish, started } = bench({ places: 1, placesEach: 1 });
    ask('a1', 'a2', 'a3', 'b1', 'b2', 'c1');
    for (let i = 0; i < 6; i++) await finish(started[i]);
    expect(started).toEqual(['a1', 'b1', 'c1', 'a2', 'b2', 'a3']);
  });

  it('gives a free place to whoever holds the fewest', async () => {
    const { ask, finish, started } = bench({ places: 3, placesEach: 3 });
    ask('a1', 'a2', 'b1', 'a3', 'b2');
    await finish('b1');
    expect(started.at(-1)).toBe('b2');
  });

  it('frees the place of work that fails', async () => {
    const turns = new Turns({ places: 1, placesEach: 1, maxQueued: 0, maxWaitMs: 10 });
    await failureOf(turns.take('a', () => Promise.reject(new Error('no'))));
    expect(await turns.take('a', async () => 'yes')).toBe('yes');
  });

  it('never refuses work that waits only for other users’', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const { ask, finish, started } = bench({ places: 1, placesEach: 1, maxWaitMs: 5000 });
    ask('a1', 'b1');
    vi.advanceTimersByTime(60_000);
    await finish('a1');
    vi.useRealTimers();
    expect(started).toEqual(['a1', 'b1']);
  });

  it('refuses work that has waited too long behind its user’s own', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const { ask, turns } = bench({ places: 1, placesEach: 1, maxWaitMs: 5000 });
    const refused = failureOf(ask('a1', 'a2')[1]);
    vi.advanceTimersByTime(5000);
    vi.useRealTimers();
    expect(await refused).toMatchObject({ code: 'RATE_LIMITED', retryAfterSeconds: 1 });
    expect(turns.waiting).toBe(0);
  });
});
