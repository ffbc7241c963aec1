import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { barsOf, csvOf, DAY, START } from '../../support/bars.ts';
import { constant, example } from '../../support/plugins.ts';
import { startTestServer } from '../../support/server.ts';

let server;
/** Another user, the owner of all that the routes name, and an admin. */
let people;
let owner;
let serial = 0;

const CSV = csvOf(barsOf([1, 2, 3]));
const SERIES = 'date,value\n2024-01-01,1\n';
const where = [{ name: 'PRIVATE', op: '>', value: 0 }];
const strategy = { name: 'TWO_AVERAGES', symbols: ['AAPL'] };
const sweep = { ...strategy, grid: { fast: [5] } };

beforeAll(async () => {
  server = await startTestServer({ savesPerSecond: 1000 });
  people = [
    await server.addUser('other'),
    await server.addUser('owner'),
    await server.addUser('root', { admin: true }),
  ];
  [, owner] = people;
  await server.addUser('spare');
  await owner.client.register(constant('PRIVATE', 1));
  await owner.client.register(example('two-averages'));
  await owner.client.symbols.import('MINE', CSV);
  await owner.client.series.import('MINE', SERIES);
});
afterAll(() => server.close());

// Each of these makes a new thing of the owner's for one try, and gives the path's values.
const draft = async () => ({ name: (await owner.client.register(constant(`P${++serial}`, 1))).name });
const pending = async () => ({
  name: (await owner.client.plugins.submit(await owner.client.register(constant(`P${++serial}`, 1)))).name,
});
const named = (make) => async () => {
  const name = `N${++serial}`;
  await make(name);
  return { name, symbol: name };
};
const symbol = named((name) => owner.client.symbols.import(name, CSV));
const series = named((name) => owner.client.series.import(name, SERIES));
const screen = named((name) => owner.client.savedScreens.put(name, { where }));
const token = () => owner.client.account.createToken('t');
const alert = () => owner.client.alerts.create({ symbol: 'MINE', where });
const sweeping = () => owner.client.sweep(sweep);
const spare = () => ({ name: 'spare' });

const ANY_USER = [401, 200, 200, 200];
const ADMINS = [401, 403, 403, 200];
const OWNER = [401, 404, 200, 404];

/** The route; its status for nobody, another user, the owner and an admin, with every success as 200; its body; and what it names. */
const ROUTES = [
  ['GET /health', [200, 200, 200, 200]],
  ['GET /sign-in', [200, 200, 200, 200]],
  ['POST /sign-in', [401, 401, 401, 401], { name: 'owner', password: 'not the password' }],
  ['POST /sign-out', ANY_USER],
  ['GET /me', ANY_USER],
  ['PUT /me/password', ANY_USER, { password: 'a long password' }],
  ['GET /tokens', ANY_USER],
  ['POST /tokens', ANY_USER, { name: 'new' }],
  ['DELETE /tokens/{id}', OWNER, undefined, token],

  ['GET /users', ADMINS],
  ['POST /users', ADMINS, { name: 'new' }],
  ['PATCH /users/{name}', ADMINS, { admin: true }, spare],
  ['POST /users/{name}/reset-password', ADMINS, {}, spare],
  ['GET /audit', ADMINS],
  ['GET /metrics', ADMINS],
  ['GET /reviews', ADMINS],

  ['GET /indicators', ANY_USER],
  ['GET /indicators/{name}', OWNER],
  ['GET /plugins', ANY_USER],
  ['POST /plugins', ANY_USER, { source: constant('EACH_OWN', 1) }],
  ['GET /plugins/{name}', OWNER],
  ['GET /plugins/{owner}/{name}', OWNER],
  ['DELETE /plugins/{owner}/{name}', OWNER, undefined, draft],
  ['GET /plugins/{owner}/{name}/versions/{n}', OWNER],
  ['GET /plugins/{owner}/{name}/versions/{n}', [401, 404, 200, 200], undefined, pending],
  ['POST /plugins/{owner}/{name}/versions/{n}/submit', OWNER, {}, draft],
  ['POST /plugins/{owner}/{name}/versions/{n}/approve', [401, 404, 403, 200], {}, pending],
  ['POST /plugins/{owner}/{name}/versions/{n}/reject', [401, 404, 403, 200], {}, pending],
  ['POST /plugins/{owner}/{name}/versions/{n}/revoke', [401, 404, 403, 200], {}, draft],

  ['POST /run', OWNER, { name: 'owner/PRIVATE@1', symbol: 'AAPL' }],
  ['POST /run', OWNER, { name: 'RSI', symbol: 'MINE' }],
  ['POST /run-many', OWNER, { indicators: [{ name: 'owner/PRIVATE' }], symbol: 'AAPL' }],
  ['POST /run-batch', OWNER, { name: 'owner/PRIVATE', series: [{ symbol: 'AAPL' }] }],
  ['POST /preview', OWNER, { source: constant('X', 1, "uses: ['owner/PRIVATE']"), symbol: 'AAPL' }],
  ['POST /backtests', OWNER, { ...strategy, name: 'owner/TWO_AVERAGES@1' }],
  ['POST /sweeps', OWNER, sweep],
  ['GET /sweeps', ANY_USER],
  ['GET /sweeps/{id}', OWNER, undefined, sweeping],
  ['POST /sweeps/{id}/cancel', OWNER, undefined, sweeping],

  ['GET /symbols', ANY_USER],
  ['GET /symbols?all=true', ADMINS],
  ['GET /symbols/{symbol}', OWNER],
  ['PATCH /symbols/{symbol}', OWNER, { timeZone: 'UTC' }],
  ['PATCH /symbols/{symbol}', ADMINS, { shared: true, owner: 'owner' }, symbol],
  ['DELETE /symbols/{symbol}', OWNER, undefined, symbol],
  ['GET /symbols/{symbol}/bars', OWNER],
  // Under a name that they cannot see, others write to a symbol of their own.
  ['PUT /symbols/{symbol}/bars', ANY_USER, CSV, symbol],
  ['POST /symbols/{symbol}/bars', ANY_USER, { date: START + 9 * DAY, close: 1 }, symbol],
  ['GET /series', ANY_USER],
  ['GET /series?all=true', ADMINS],
  ['GET /series/{symbol}', OWNER],
  ['PATCH /series/{symbol}', ADMINS, { shared: true, owner: 'owner' }, series],
  ['DELETE /series/{symbol}', OWNER, undefined, series],
  ['GET /series/{symbol}/values', OWNER],
  ['PUT /series/{symbol}/values', ANY_USER, SERIES, series],
  ['POST /series/{symbol}/values', ANY_USER, { date: START + DAY, value: 1 }, series],

  ['GET /subscribe?symbol=MINE', OWNER],
  ['GET /subscribe?symbol=AAPL&name=owner/PRIVATE', OWNER],
  ['GET /events', ANY_USER],
  ['POST /screens', OWNER, { symbols: ['AAPL'], where }],
  ['GET /saved-screens', ANY_USER],
  ['PUT /saved-screens/{name}', OWNER, { where }],
  ['POST /saved-screens/{name}/run', OWNER, undefined, screen],
  ['DELETE /saved-screens/{name}', OWNER, undefined, screen],
  ['GET /alerts', ANY_USER],
  ['GET /alerts/firings', ANY_USER],
  ['POST /alerts', OWNER, { symbol: 'MINE', where }],
  ['PATCH /alerts/{id}', OWNER, { enabled: false }, alert],
  ['DELETE /alerts/{id}', OWNER, undefined, alert],
];

async function statusFor(person, route, body, make) {
  const values = { owner: 'owner', name: 'PRIVATE', n: 1, symbol: 'MINE', ...(await make?.()) };
  const [method, path] = route.replace(/\{(\w+)\}/g, (_, key) => values[key]).split(' ');
  const answer = await fetch(`${server.url}/api/v1${path}`, {
    method,
    headers: person ? { authorization: `Bearer ${person.token}` } : {},
    body: typeof body === 'object' ? JSON.stringify(body) : body,
  });
  await answer.body?.cancel();
  return answer.ok ? 200 : answer.status;
}

describe('who may call each route', () => {
  it.each(ROUTES)('%s: %j', async (route, expected, body?, make?) => {
    const statuses = [];
    for (const person of [undefined, ...people]) statuses.push(await statusFor(person, route, body, make));
    expect(statuses).toEqual(expected);
  });

  it('leaves no route out', async () => {
    const { paths } = (await server.nobody('GET', '/openapi.json')).body;
    const served = Object.entries(paths).flatMap(([path, methods]) =>
      Object.keys(methods).map((method) => `${method.toUpperCase()} ${path}`),
    );
    expect([...new Set(ROUTES.map(([route]) => route.split('?')[0]))].sort()).toEqual(served.sort());
  });

  it('shows nobody the owner’s things in a list', async () => {
    for (const path of ['/indicators', '/plugins', '/symbols', '/series', '/sweeps', '/saved-screens', '/alerts']) {
      expect(JSON.stringify((await people[0].request('GET', path)).body), path).not.toMatch(
        /PRIVATE|MINE|TWO_AVERAGES/,
      );
    }
  });
});

describe('what is served to anyone', () => {
  it.each(['/', '/admin/users', '/api/v1/docs'])('%s is a page with a strict content security policy', async (path) => {
    const { status, headers } = await fetch(server.url + path);
    expect([status, headers.get('content-type')]).toEqual([200, expect.stringContaining('text/html')]);
    expect(headers.get('content-security-policy').split(';')).toEqual(
      expect.arrayContaining([
        "default-src 'none'",
        "script-src 'self'",
        "connect-src 'self'",
        "frame-ancestors 'none'",
      ]),
    );
  });

  it.each(['/api/v1/nothing', '/assets/nothing.js', '/assets/..%2f..%2fserver/index.js', '/api/v1/plugins/%zz'])(
    '%s fails in the one error shape',
    async (path) => {
      const answer = await fetch(server.url + path);
      expect(answer.status).toBeOneOf([400, 404]);
      expect(Object.keys((await answer.json()).error)).toEqual(['id', 'code', 'message']);
    },
  );
});
