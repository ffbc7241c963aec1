import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pino } from 'pino';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { DAY } from '../../support/bars.ts';
import { scratchFolder } from '../../support/command.ts';
import { failureOf } from '../../support/plugins.ts';
import { requester, startTestServer } from '../../support/server.ts';

const PASSWORD = 'correct horse battery';

let server;
let admin;
beforeAll(async () => {
  server = await startTestServer();
  admin = await server.addUser('root', { admin: true });
});
afterAll(() => server.close());

const cookieOf = ({ headers }) => ({ cookie: headers.get('set-cookie')?.split(';')[0] ?? '' });
const follow = (link, on = server, headers = {}) => on.nobody('GET', link.split('/api/v1')[1], undefined, headers);
const signIn = (name, password, on = server) => on.nobody('POST', '/sign-in', { name, password });
const meWith = async (headers, on = server) => (await on.nobody('GET', '/me', undefined, headers)).body.name;

async function ownServer(settings = {}, logger?) {
  const own = await startTestServer(settings, logger);
  onTestFinished(() => own.close());
  return own;
}

describe('the first admin’s link', () => {
  it('signs in once, with a cookie that scripts and other sites cannot use', async () => {
    const own = await ownServer();
    const first = await follow(own.link, own);
    expect([first.status, first.headers.get('location')]).toEqual([303, '/']);
    expect(first.headers.get('set-cookie')).toMatch(/; HttpOnly; SameSite=Strict$/);
    expect((await own.nobody('GET', '/me', undefined, cookieOf(first))).body).toMatchObject({
      name: 'admin',
      admin: true,
      hasPassword: false,
    });

    expect((await follow(own.link, own)).status).toBe(401);
    expect((await follow(own.link, own, { accept: 'text/html' })).headers.get('location')).toBe(
      '/sign-in?link=expired',
    );
  });

  it('is made anew on each start until one has been used', async () => {
    const data = scratchFolder();
    const unused = await startTestServer({ data });
    await unused.close();
    const second = await startTestServer({ data });
    expect([(await follow(unused.link, second)).status, (await follow(second.link, second)).status]).toEqual([
      401, 303,
    ]);
    await second.close();
    expect((await ownServer({ data })).link).toBeUndefined();
  });

  it('has the public address and a Secure cookie behind a proxy', async () => {
    const own = await ownServer({ publicUrl: 'https://charts.example' });
    expect(own.link).toMatch(/^https:\/\/charts\.example\/api\/v1\/sign-in\?token=/);
    expect((await follow(own.link, own)).headers.get('set-cookie')).toContain('Secure');
  });
});

describe('passwords and sessions', () => {
  it('sign in and out', async () => {
    await admin.client.admin.addUser({ name: 'Ann', password: PASSWORD });
    const [wrong, unknown] = [await signIn('ann', 'not the password'), await signIn('nobody', PASSWORD)];
    expect([wrong.status, unknown.status, unknown.body.error.message]).toEqual([401, 401, wrong.body.error.message]);

    const cookie = cookieOf(await signIn('ann', PASSWORD));
    expect(await meWith(cookie)).toBe('Ann');
    await server.nobody('POST', '/sign-out', undefined, cookie);
    expect((await server.nobody('GET', '/sign-in', undefined, cookie)).body).toEqual({ user: null });
  });

  it('need the current password for a change, which ends the other sessions', async () => {
    const { link } = await admin.client.admin.addUser({ name: 'ben' });
    const first = cookieOf(await follow(link));
    const change = async (body, cookie) => (await server.nobody('PUT', '/me/password', body, cookie)).status;
    expect([await change({ password: 'short' }, first), await change({ password: PASSWORD }, first)]).toEqual([
      400, 204,
    ]);

    const second = cookieOf(await signIn('ben', PASSWORD));
    expect([
      await change({ password: 'another one' }, second),
      await change({ password: 'another one', current: PASSWORD }, second),
    ]).toEqual([403, 204]);
    expect([await meWith(first), await meWith(second)]).toEqual([undefined, 'ben']);
  });

  it('end after thirty days', async () => {
    const cookie = cookieOf(await follow((await server.addUser('cat')).link));
    vi.setSystemTime(Date.now() + 31 * DAY);
    onTestFinished(() => void vi.useRealTimers());
    expect(await meWith(cookie)).toBeUndefined();
  });

  it('limit wrong guesses', async () => {
    const own = await ownServer();
    const answers = await Promise.all(Array.from({ length: 12 }, () => signIn('admin', 'guess', own)));
    expect(answers.map(({ status }) => status).sort()).toEqual([...Array(10).fill(401), 429, 429]);
    expect(Number(answers.find(({ status }) => status === 429).headers.get('retry-after'))).toBeGreaterThan(0);
  });

  it.each([
    [{ origin: 'http://elsewhere.example' }, 403],
    [{ origin: 'null' }, 403],
    [{ origin: 'http://127.0.0.1:1' }, 403],
    [{ 'sec-fetch-site': 'same-site' }, 403],
    [{ 'sec-fetch-site': 'same-origin' }, 201],
  ])('answer a cookie request with %j by %i', async (headers, status) => {
    const cookie = cookieOf(await follow((await admin.client.admin.resetPassword('ann')).link));
    expect((await server.nobody('POST', '/tokens', '{"name":"x"}', { ...cookie, ...headers })).status).toBe(status);
  });
});

describe('admins', () => {
  it('disable a user, whose token and session stop at once', async () => {
    const dan = await server.addUser('dan');
    const cookie = cookieOf(await follow(dan.link));
    await admin.client.admin.updateUser('dan', { disabled: true });
    expect([(await dan.request('GET', '/me')).status, await meWith(cookie)]).toEqual([401, undefined]);
    await admin.client.admin.updateUser('dan', { disabled: false });
    expect([(await dan.request('GET', '/me')).status, await meWith(cookie)]).toEqual([200, undefined]);
    expect(
      (await admin.client.admin.audit({ limit: 2 })).map(
        ({ actor, action, subject }) => `${actor} ${action} ${subject}`,
      ),
    ).toEqual(['root user.enable dan', 'root user.disable dan']);
  });

  it('cannot remove the last admin, or add a name twice', async () => {
    await admin.client.admin.updateUser('admin', { admin: false });
    expect((await failureOf(admin.client.admin.updateUser('root', { disabled: true }))).message).toContain(
      'only admin',
    );
    expect((await failureOf(admin.client.admin.addUser({ name: 'ROOT' }))).code).toBe('CONFLICT');
    expect((await failureOf(admin.client.admin.addUser({ name: 'a/b' }))).code).toBe('INVALID_REQUEST');
  });
});

describe('secrets', () => {
  it('a token works until it is revoked', async () => {
    const { id, token } = await admin.client.account.createToken('bot');
    expect((await requester(server.url, token)('GET', '/me')).body.name).toBe('root');
    expect((await admin.client.account.tokens()).at(-1)).toEqual({
      id,
      name: 'bot',
      createdAt: expect.any(Number),
      lastUsedAt: expect.any(Number),
    });
    await admin.client.account.revokeToken(id);
    expect((await requester(server.url, token)('GET', '/me')).status).toBe(401);
  });

  it('are neither in the database nor in the log, where each error is under its id', async () => {
    const data = scratchFolder();
    let log = '';
    const write = (line) => {
      log += line;
    };
    const own = await ownServer({ data }, pino({ level: 'debug' }, { write }));
    const eve = await own.addUser('eve', { password: PASSWORD });
    const sessions = [await follow(own.link, own), await signIn('eve', PASSWORD, own)].map(
      (answer) => cookieOf(answer).cookie.split('=')[1],
    );
    await follow(own.link, own);
    await own.nobody('POST', '/sign-in', `{"password": "${PASSWORD}"`);
    const { id } = await failureOf(eve.client.run('NOPE', { symbol: 'AAPL' }));

    const kept = log + readdirSync(data).map((file) => readFileSync(join(data, file), 'latin1'));
    for (const secret of [PASSWORD, eve.token, own.link.split('=')[1], ...sessions]) expect(kept).not.toContain(secret);
    expect(kept).toContain('scrypt$32768$');
    const entries = log
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(entries).toContainEqual(
      expect.objectContaining({
        errorId: id,
        code: 'NOT_FOUND',
        user: 'eve',
        route: 'POST /api/v1/run',
        reqId: expect.any(String),
      }),
    );
  });
});

describe('a user’s allowance', () => {
  it('is a burst of ten seconds’ worth, and others keep theirs', async () => {
    const own = await ownServer({ runsPerSecond: 1 });
    const [greedy, other] = [await own.addUser('greedy'), await own.addUser('other')];
    const run = (user) => user.request('POST', '/run', { name: 'OBV', bars: [] });
    const answers = await Promise.all(Array.from({ length: 11 }, () => run(greedy)));
    expect(answers.map(({ status }) => status).sort()).toEqual([...Array(10).fill(200), 429]);
    expect((await run(other)).status).toBe(200);
  });
});
