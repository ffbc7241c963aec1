import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { WickworkError } from '@wickwork/sdk';
import { afterAll, afterEach, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { AlertChecker } from '../../../server/screen/alert-checker.ts';
import { AlertStore } from '../../../server/screen/alert-store.ts';
import { openServices } from '../../../server/services.ts';
import { readSettings } from '../../../server/settings.ts';
import { barsOf, csvOf, DAY, START } from '../../support/bars.ts';
import { constant, failureOf, indicator } from '../../support/plugins.ts';
import { publish, startTestServer } from '../../support/server.ts';
import { until } from '../live/until.ts';

const QUARTER = 15 * 60_000;
const overTen = [{ source: 'close', op: '>', value: 10 }];
const barOn = (index, close, step = DAY) => barsOf([close], step, START + index * step)[0];
/** Each firing as its bar's index and its first value, oldest first. */
const summary = (firings, step = DAY) =>
  firings.map(({ date, values }) => [(date - START) / step, Object.values(values)[0]]).reverse();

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
afterEach(() => vi.restoreAllMocks());

/** Imports a symbol and makes an alert on it. */
async function watch({ client }, symbol, closes, request = {}, step = DAY) {
  await client.symbols.import(symbol, csvOf(barsOf(closes, step)));
  const alert = await client.alerts.create({ symbol, where: overTen, ...request });
  const firings = () => client.alerts.firings({ alertId: alert.id, limit: 1000 });
  const state = async () => (await client.alerts.list()).find(({ id }) => id === alert.id);
  return {
    ...alert,
    state,
    append: (index, close, closed?) => client.symbols.append(symbol, { ...barOn(index, close, step), closed }),
    /** Bars are checked in order, so once this one has fired, none before it will. */
    async firedUpTo(index) {
      await until(async () => (await firings())[0]?.date === START + index * step);
      return summary(await firings(), step);
    },
    failure: async () => (await until(async () => (await state()).failing && state())).lastFailure,
  };
}

describe('an alert', () => {
  it('fires once on each bar that closes, never on history or on a forming bar', async () => {
    const alert = await watch(alice, 'ONCE', [50, 50]);
    expect(alert).toMatchObject({ name: 'close > 10', enabled: true, failing: false, lastFiredAt: null });
    await alert.append(2, 99);
    await alert.append(2, 5);
    await alert.append(3, 11, true);
    await alert.firedUpTo(3);
    await alert.append(3, 12, true);
    await alert.append(4, 13);
    await alert.append(5, 99);
    expect(await alert.firedUpTo(4)).toEqual([
      [3, 11],
      [4, 13],
    ]);
    expect((await alert.state()).lastFiredAt).toBeGreaterThanOrEqual(alert.createdAt);
  });

  it('fires on the bar that was forming when it was made, but not on history filled in before that', async () => {
    await alice.client.symbols.append('LATE', barOn(5, 20));
    const { id } = await alice.client.alerts.create({ symbol: 'late', where: overTen });
    await alice.client.symbols.import('LATE', csvOf(barsOf([30, 30, 30])));
    await alice.client.symbols.append('LATE', barOn(6, 1));
    const firings = () => alice.client.alerts.firings({ alertId: id });
    await until(async () => (await firings()).length > 0);
    expect(summary(await firings())).toEqual([[5, 20]]);
  });

  it('with an interval waits for the resampled bar to close', async () => {
    const alert = await watch(alice, 'HOURS', [1, 1], { interval: '1h' }, QUARTER);
    await alert.append(2, 99, true);
    await alert.append(3, 11, true);
    expect(await alert.firedUpTo(0)).toEqual([[0, 11]]);
    await alert.append(5, 12, true);
    await alert.append(8, 99);
    expect((await alert.firedUpTo(4)).at(-1)).toEqual([4, 12]);
  });

  it('judges each bar of a burst as it stood then, even for a plugin that looks ahead', async () => {
    await alice.client.register(indicator('return bars.map(() => bars.close.at(-1));', { name: 'PEEK' }));
    const alert = await watch(alice, 'BURST', [1], { where: [{ name: 'PEEK', op: '>', value: 10 }] });
    await alice.client.symbols.import('BURST', csvOf(barsOf([1, 11, 2, 12])));
    expect(await alert.firedUpTo(3)).toEqual([
      [1, 11],
      [3, 12],
    ]);
  });

  it('catches up on the latest 100 bars, and says which it skipped', async () => {
    const alert = await watch(alice, 'FLOOD', [1]);
    await alice.client.symbols.import('FLOOD', csvOf(barsOf(new Array(151).fill(20))));
    const firings = await alert.firedUpTo(150);
    expect([firings.length, firings[0]]).toEqual([100, [51, 20]]);
    expect(await alert.state()).toMatchObject({
      failing: false,
      lastFailure: { message: expect.stringMatching(/2024-01-02.* to 2024-02-20.* were not checked/) },
    });
  });

  it('passes over the bars that close while it is disabled', async () => {
    const alert = await watch(alice, 'PAUSE', [1]);
    expect((await alice.client.alerts.update(alert.id, { enabled: false })).enabled).toBe(false);
    await alert.append(1, 11, true);
    await alice.client.alerts.update(alert.id, { enabled: true });
    await alert.append(2, 12, true);
    expect(await alert.firedUpTo(2)).toEqual([[2, 12]]);
  });

  it('shows that its plugin was revoked, without waiting for a bar', async () => {
    const version = await publish(alice, admin, constant('DOOMED', 20));
    const alert = await watch(bob, 'REVOKE', [1], { where: [{ name: 'DOOMED', op: '>', value: 10 }] });
    await admin.client.plugins.revoke(version, { comment: 'Wrong' });
    expect((await alert.failure()).message).toContain('alice/DOOMED@1 has been revoked');
  });

  it('shows that its symbol was deleted, and recovers when it is back', async () => {
    const alert = await watch(alice, 'GONE', [1]);
    await alice.client.symbols.remove('GONE');
    expect((await alert.failure()).code).toBe('NOT_FOUND');
    await alice.client.symbols.import('GONE', csvOf(barsOf([50, 11])));
    expect(await alert.firedUpTo(1)).toEqual([[1, 11]]);
    expect(await alert.state()).toMatchObject({ failing: false, lastFailure: { code: 'NOT_FOUND' } });
  });

  it('shows a bar on which its plugin failed, and goes on to the next', async () => {
    const body = "if (bars.close.at(-1) === -13) throw new Error('unlucky'); return bars.close;";
    await alice.client.register(indicator(body, { name: 'WARY' }));
    const alert = await watch(alice, 'ODD', [1], { where: [{ name: 'WARY', op: '>', value: 10 }] });
    await alert.append(1, -13, true);
    expect((await alert.failure()).message).toMatch(/2024-01-02.*unlucky/);
    await alert.append(2, 11, true);
    expect(await alert.firedUpTo(2)).toEqual([[2, 11]]);
  });

  it('comes back to a bar that the server was too busy for', async () => {
    const where = [{ name: 'SMA', params: { period: 2 }, op: '>', value: 10 }];
    const alert = await watch(alice, 'BUSY', [20], { where });
    const busy = vi.spyOn(server.services.registry.runs, 'compute');
    busy.mockRejectedValue(new WickworkError('RATE_LIMITED', 'Busy.'));
    await alert.append(1, 30, true);
    await alert.failure();
    busy.mockRestore();
    await alert.append(2, 1);
    expect(await alert.firedUpTo(1)).toEqual([[1, 25]]);
  });

  it('is its owner’s alone, and is not set off by a namesake of its symbol', async () => {
    const alert = await watch(alice, 'TWIN', [1]);
    const his = await watch(bob, 'TWIN', [1]);
    await his.append(1, 77, true);
    await his.firedUpTo(1);
    await alert.append(2, 11, true);
    expect(await alert.firedUpTo(2)).toEqual([[2, 11]]);

    const { alerts } = admin.client;
    expect([await alerts.list(), await alerts.firings()]).toEqual([[], []]);
    const tries = [
      alerts.update(alert.id, { enabled: false }),
      alerts.remove(alert.id),
      alerts.firings({ alertId: alert.id }),
    ];
    for (const error of await Promise.all(tries.map(failureOf))) expect(error.code).toBe('NOT_FOUND');
    await alice.client.alerts.remove(alert.id);
    expect(await alert.state()).toBeUndefined();
  });

  it('is refused past 200 a user', async () => {
    const { caller } = await server.addUser('erin');
    const { alerts } = server.services.watch;
    const create = () => alerts.create(caller, { symbol: 'AAPL', where: overTen });
    const made = Array.from({ length: 200 }, create);
    expect(create).toThrow('200 alerts');
    for (const { id } of made) alerts.remove(caller, id);
  });

  it.each([
    [{ symbol: 'NOWHERE' }, 404],
    [{ where: [{ name: 'NOTHING', op: '>', value: 1 }] }, 404],
    [{ where: [] }, 400],
    [{ interval: '1m' }, 400],
  ])('is refused with %j', async (change, status) => {
    expect((await alice.request('POST', '/alerts', { symbol: 'AAPL', where: overTen, ...change })).status).toBe(status);
  });
});

describe('the event stream', () => {
  it('carries a user’s own firings, and resumes with those that were missed', async () => {
    const carol = await server.addUser('carol');
    const alert = await watch(carol, 'NEWS', [1], { name: 'Breakout' });
    const other = await watch(bob, 'NEWS', [1]);
    await alert.append(1, 11, true);
    await alert.firedUpTo(1);

    const events = [];
    const first = await carol.client.events((event) => events.push(event));
    await other.append(1, 77, true);
    await other.firedUpTo(1);
    await alert.append(2, 12, true);
    await until(() => events.length > 0);
    expect(events).toMatchObject([
      { type: 'alert', firing: { alertId: alert.id, name: 'Breakout', symbol: 'NEWS', values: { close: 12 } } },
    ]);
    first.close();

    await alert.append(3, 13, true);
    await alert.firedUpTo(3);
    const second = await carol.client.events((event) => events.push(event), { after: first.lastEventId });
    await until(() => events.length > 1);
    expect(events.map(({ firing }) => firing.values.close)).toEqual([12, 13]);
    second.close();
  });

  it('resumes by Last-Event-ID, over more than one page', async () => {
    const dave = await server.addUser('dave');
    const alerts = [await watch(dave, 'PAGES', [1]), await watch(dave, 'PAGES', [1])];
    await dave.client.symbols.import('PAGES', csvOf(barsOf(new Array(81).fill(20))));
    for (const alert of alerts) await alert.firedUpTo(80);
    const [first, ...rest] = (await dave.client.alerts.firings({ limit: 1000 })).map(({ id }) => id).reverse();

    const headers = { authorization: `Bearer ${dave.token}`, 'last-event-id': String(first) };
    const { body } = await fetch(`${server.url}/api/v1/events?after=0`, { headers });
    let text = '';
    for await (const piece of body.pipeThrough(new TextDecoderStream())) {
      text += piece;
      if (text.includes(`id: ${rest.at(-1)}\n`)) break;
    }
    expect([...text.matchAll(/event: alert\nid: (\d+)/g)].map(([, id]) => Number(id))).toEqual(rest);
    expect(rest).toHaveLength(159);
  });
});

describe('firing once', () => {
  /** Services on a data folder, with an alert on the symbol X, whose last bar is the first. */
  function openWithAlert() {
    const data = mkdtempSync(join(tmpdir(), 'wickwork-alerts-'));
    const opened = [];
    onTestFinished(async () => {
      for (const services of opened) await services.close();
      rmSync(data, { recursive: true });
    });
    const open = () => {
      const services = openServices(readSettings({ data, runners: 2 }));
      opened.push(services);
      const caller = services.users.localCaller();
      return {
        ...services,
        caller,
        append: (index, close) => services.market.symbols.writer.append(caller, 'X', barOn(index, close), true),
        fired: () => summary(services.watch.alerts.firings(caller, {})),
        checker: new AlertChecker(services, new AlertStore(services.db)),
      };
    };
    const services = open();
    services.append(0, 50);
    const { id } = services.watch.alerts.create(services.caller, { symbol: 'X', where: overTen });
    return { services, open, id };
  }

  it('holds across a restart, after which the bars that closed meanwhile are checked', async () => {
    const { services, open } = openWithAlert();
    const onError = vi.fn();
    services.watch.start(onError);
    services.append(1, 11);
    await until(() => services.fired().length > 0);
    await services.close();

    const again = open();
    again.append(2, 12);
    again.watch.start(onError);
    await until(() => again.fired().length > 1);
    expect(again.fired()).toEqual([
      [1, 11],
      [2, 12],
    ]);
    expect(onError).not.toHaveBeenCalled();
  });

  it('holds when storing breaks off between the progress and the firing', async () => {
    const { services, id } = openWithAlert();
    services.append(1, 11);
    services.db.run("CREATE TRIGGER crash BEFORE INSERT ON firings BEGIN SELECT RAISE(FAIL, 'Power cut'); END");
    await expect(services.checker.step(id)).rejects.toThrow('Power cut');
    services.db.run('DROP TRIGGER crash');
    await services.checker.step(id);
    expect(services.fired()).toEqual([[1, 11]]);
  });

  it('holds when two processes check the same bar at once', async () => {
    const { services, open, id } = openWithAlert();
    services.append(1, 11);
    await Promise.all([services.checker.step(id), open().checker.step(id)]);
    expect(services.fired()).toEqual([[1, 11]]);
  });
});
