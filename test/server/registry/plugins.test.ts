import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { barsOf } from '../../support/bars.ts';
import { constant, failureOf, indicator } from '../../support/plugins.ts';
import { publish, startTestServer } from '../../support/server.ts';

let server;
let admin;
let alice;
let bob;
beforeAll(async () => {
  server = await startTestServer({ savesPerSecond: 1000 });
  [admin, alice, bob] = [
    await server.addUser('root', { admin: true }),
    await server.addUser('alice'),
    await server.addUser('bob'),
  ];
});
afterAll(() => server.close());

const valueFor = async (user, name, params?) => (await user.client.run(name, barsOf([1]), params)).outputs.value[0];
const using = (name, used, called = used) =>
  indicator(`return ctx.run('${called}').value.map((value) => value + 100);`, { name, spec: `uses: ['${used}']` });

describe('saving', () => {
  it('numbers versions from 1, and makes none for an unchanged source', async () => {
    const saves = [];
    for (const value of [1, 2, 2]) saves.push(await alice.client.register(constant('Counted', value)));
    expect(saves.map(({ version, created }) => [version, created])).toEqual([
      [1, true],
      [2, true],
      [2, false],
    ]);
    expect(saves[0]).toMatchObject({
      owner: 'alice',
      name: 'Counted',
      status: 'draft',
      kind: 'indicator',
      spec: { valueType: 'NUMBER' },
    });
    expect([
      await valueFor(alice, 'Counted'),
      await valueFor(alice, 'alice/Counted@1'),
      await valueFor(alice, 'Counted@1'),
    ]).toEqual([2, 1, 1]);
  });

  it('matches names ignoring case and which separator is used', async () => {
    await alice.client.register(constant('My Two-Words', 1));
    expect((await alice.client.register(constant('MY_TWO WORDS', 2))).version).toBe(2);
    expect(await valueFor(alice, 'my-two_words')).toBe(2);
    expect((await failureOf(valueFor(alice, 'mytwowords'))).message).toBe(
      'No indicator named "mytwowords". Did you mean MY_TWO WORDS?',
    );
  });

  it('changes nothing when it fails', async () => {
    await alice.client.register(constant('KEPT', 1));
    for (const body of ['return (;', "throw new Error('no');", 'return [];;; }, spec: {'])
      await failureOf(alice.client.register(indicator(body, { name: 'KEPT' })));
    expect(await valueFor(alice, 'KEPT')).toBe(1);
    expect((await alice.client.register(constant('KEPT', 2))).version).toBe(2);
  });

  it('refuses a built-in’s name', async () => {
    expect(await failureOf(alice.client.register(constant('percent b', 1)))).toMatchObject({
      code: 'CONFLICT',
      diagnostics: [{ line: 4, column: 11 }],
    });
  });

  it('lets only one of two tabs save over the version that both began with', async () => {
    await alice.client.register(constant('TABS', 0), { baseVersion: 0 });
    const saves = await Promise.allSettled(
      [1, 2].map((value) => alice.client.register(constant('TABS', value), { baseVersion: 1 })),
    );
    expect(saves.map((save) => save.value?.version ?? save.reason.code).sort()).toEqual([2, 'CONFLICT']);
    expect((await failureOf(alice.client.register(constant('TABS', 3), { baseVersion: 0 }))).code).toBe('CONFLICT');
  });

  it('never gives a deleted plugin’s numbers to other code', async () => {
    await alice.client.register(constant('GONE', 1));
    await alice.client.unregister('GONE');
    expect((await failureOf(valueFor(alice, 'GONE'))).code).toBe('NOT_FOUND');
    expect((await alice.client.register(constant('GONE', 2))).version).toBe(2);
  });

  it('stores versions that the database itself will not change', () => {
    expect(() => server.services.db.run("UPDATE versions SET code = ''")).toThrow(
      'Only the status of a version can change.',
    );
  });
});

describe('before approval', () => {
  it.each(['draft', 'pending', 'rejected'])('a %s version is not there for anyone else', async (status) => {
    const name = `SECRET_${status}`;
    const saved = await alice.client.register(constant(name, 1));
    if (status !== 'draft') await alice.client.plugins.submit(saved);
    if (status === 'rejected') await admin.client.plugins.reject(saved);

    const { client } = bob;
    const tries = [name, `alice/${name}`, `alice/${name}@1`, `${name}@1`].flatMap((ref) => [
      () => client.run(ref, barsOf([1])),
      () => client.get(ref),
      () => client.plugins.resolve(ref),
      () => client.runMany([ref], barsOf([1])),
      () => client.runBatch(ref, [barsOf([1])]),
      () => client.run('SMA', barsOf([1]), { source: { name: ref } }),
      () => client.register(using('THIEF', ref)),
      () => admin.client.register(using('THIEF', ref)),
    ]);
    tries.push(
      () => client.plugins.versions('alice', name),
      () => client.plugins.version(saved),
      () => client.unregister(`alice/${name}`),
    );
    for (const attempt of tries) expect((await failureOf(attempt())).code).toBe('NOT_FOUND');
    expect(JSON.stringify([await client.list(), await client.plugins.list()])).not.toContain(name);
    expect((await failureOf(client.run(`${name}X`, barsOf([1])))).message).not.toContain('Did you mean');
  });
});

describe('review', () => {
  it('shows an admin the queue, and the author the comment', async () => {
    await publish(alice, admin, constant('QUEUED', 1));
    const second = await alice.client.register(constant('QUEUED', 2));
    await alice.client.plugins.submit(second, { comment: 'Please' });
    expect((await admin.client.plugins.queue()).at(-1)).toMatchObject({
      name: 'QUEUED',
      version: 2,
      baseline: 1,
      comment: 'Please',
    });
    expect(await valueFor(admin, 'alice/QUEUED@2')).toBe(2);

    await admin.client.plugins.reject(second, { comment: 'Too round' });
    expect(await alice.client.plugins.version(second)).toMatchObject({
      status: 'rejected',
      comment: 'Too round',
      history: [{ by: 'alice' }, { by: 'root' }],
    });
    expect((await failureOf(admin.client.plugins.approve(second))).message).toBe(
      'alice/QUEUED@2 is rejected, so it cannot be approved.',
    );
    expect((await admin.client.admin.audit({ limit: 1 }))[0]).toMatchObject({
      actor: 'root',
      action: 'plugin.reject',
      subject: 'alice/QUEUED@2',
      detail: 'Too round',
    });
  });

  it('leaves others on the approved version, unless they have a plugin of that name', async () => {
    await publish(alice, admin, constant('SHARED', 1));
    await alice.client.register(constant('SHARED', 2));
    expect([
      await valueFor(alice, 'SHARED'),
      await valueFor(bob, 'SHARED'),
      await valueFor(bob, 'alice/SHARED'),
    ]).toEqual([2, 1, 1]);
    expect((await bob.client.plugins.versions('alice', 'SHARED')).map(({ version }) => version)).toEqual([1]);

    const bobs = await bob.client.register(constant('SHARED', 3));
    expect([
      await valueFor(bob, 'SHARED'),
      await valueFor(bob, 'alice/SHARED'),
      await valueFor(admin, 'SHARED'),
    ]).toEqual([3, 1, 1]);
    await bob.client.plugins.submit(bobs);
    expect((await failureOf(admin.client.plugins.approve(bobs))).message).toContain(
      'alice/SHARED@1 is already approved under this name',
    );
  });

  it('approves over a failed check only with an override and a comment', async () => {
    const saved = await alice.client.register(
      indicator('return bars.map((_, i) => bars.close[i + 1]);', { name: 'PEEKS' }),
    );
    await alice.client.plugins.submit(saved);
    for (const remarks of [{}, { override: true }, { override: true, comment: ' ' }, { comment: 'Fine' }]) {
      expect((await failureOf(admin.client.plugins.approve(saved, remarks))).message).toContain(
        'failed the look-ahead check',
      );
    }
    const approved = await admin.client.plugins.approve(saved, { override: true, comment: 'For labelling' });
    expect(approved.history.at(-1)).toMatchObject({ status: 'approved', override: true });
  });

  it('does not approve a plugin that uses an unapproved one', async () => {
    await alice.client.register(constant('INNER', 1));
    expect((await failureOf(publish(alice, admin, using('OUTER', 'INNER')))).message).toBe(
      'alice/OUTER@1 uses alice/INNER@1, which is not approved.',
    );
  });

  it('revokes from the next run on: others fall back, and plugins that use it stop', async () => {
    const [first, second] = [
      await publish(alice, admin, constant('BASE', 1)),
      await publish(alice, admin, constant('BASE', 2)),
    ];
    await bob.client.register(using('MIDDLE', 'BASE'));
    await bob.client.register(using('TOP', 'MIDDLE'));
    expect([await valueFor(bob, 'BASE'), await valueFor(bob, 'TOP')]).toEqual([2, 202]);

    await admin.client.plugins.revoke(second);
    expect(await valueFor(bob, 'BASE')).toBe(1);
    expect((await failureOf(valueFor(bob, 'TOP'))).message).toBe(
      'bob/TOP@1 cannot be run: it uses alice/BASE@2, which has been revoked.',
    );
    for (const [user, name] of [
      [bob, 'alice/BASE@2'],
      [alice, 'BASE'],
    ])
      expect((await failureOf(valueFor(user, name))).message).toContain('alice/BASE@2 has been revoked');

    expect(await bob.client.register(using('MIDDLE', 'BASE'))).toMatchObject({
      version: 2,
      uses: [{ name: 'BASE', version: 1 }],
    });

    await admin.client.plugins.revoke(first);
    expect(await failureOf(valueFor(bob, 'BASE'))).toMatchObject({
      code: 'NOT_FOUND',
      message: expect.stringContaining('revoked'),
    });
  });

  it('keeps an audit log that cannot be changed', () => {
    for (const sql of ["UPDATE audit SET actor = 'x'", 'DELETE FROM audit'])
      expect(() => server.services.db.run(sql)).toThrow('append-only');
  });
});

describe('uses', () => {
  it('are pinned on save', async () => {
    await alice.client.register(constant('MOVING', 1));
    const saved = await alice.client.register(using('PINNED', 'moving'));
    await alice.client.register(constant('MOVING', 2));
    expect(saved.uses).toEqual([{ owner: 'alice', name: 'MOVING', version: 1, status: 'draft' }]);
    expect(await valueFor(alice, 'PINNED')).toBe(101);
  });

  it('can name an exact version, which ctx.run finds by its bare name', async () => {
    await alice.client.register(using('EXACT', 'alice/MOVING@1', 'MOVING'));
    expect(await valueFor(alice, 'EXACT')).toBe(101);
  });

  it('must list every custom indicator that is called', async () => {
    expect((await failureOf(alice.client.register(using('SNEAKY', 'RSI', 'MOVING')))).message).toContain(
      'spec.uses does not list it',
    );
  });

  it('keep what they use from being deleted, naming the users', async () => {
    expect((await failureOf(alice.client.unregister('MOVING'))).message).toBe(
      'alice/MOVING cannot be deleted, because it is used by alice/PINNED, alice/EXACT.',
    );
  });

  it('cannot form a cycle', async () => {
    expect((await failureOf(alice.client.register(using('SELF', 'self')))).message).toContain('cycle');
    expect((await failureOf(alice.client.register(using('MOVING', 'PINNED')))).message).toBe(
      'spec.uses[0]: alice/PINNED@1 itself uses alice/MOVING@1, so this would be a cycle.',
    );
  });

  it('nest at most 8 deep', async () => {
    await alice.client.register(constant('LEVEL0', 0));
    for (let level = 1; level <= 8; level++) await alice.client.register(using(`LEVEL${level}`, `LEVEL${level - 1}`));
    expect(await valueFor(alice, 'LEVEL8')).toBe(800);
    expect((await failureOf(alice.client.register(using('LEVEL9', 'LEVEL8')))).message).toContain('more than 8 deep');
  });

  it('name the plugin and the line when one of them throws', async () => {
    await alice.client.register(
      indicator("if (bars.length === 1) throw new Error('lonely');\n    return bars.close;", { name: 'FUSSY' }),
    );
    await alice.client.register(using('HOST', 'FUSSY'));
    expect((await failureOf(valueFor(alice, 'HOST'))).message).toBe(
      'HOST failed at line 6: Error: lonely (in alice/FUSSY@1, line 6)',
    );
  });
});

describe('a chained source', () => {
  const bars = barsOf([1, 2, 1, 4]);
  const sum = (source) => ({ period: 2, source });

  it('can be a built-in’s output', async () => {
    // OBV is 100, 200, 100, 200.
    expect([...(await alice.client.run('SUM', bars, sum({ name: 'OBV' }))).outputs.value]).toEqual([
      Number.NaN,
      300,
      300,
      300,
    ]);
    const { outputs } = await alice.client.run(
      'SUM',
      bars,
      sum({ name: 'MINMAX', params: { period: 2 }, output: 'max' }),
    );
    expect([...outputs.value]).toEqual([Number.NaN, Number.NaN, 4, 6]);
  });

  it('can be a custom indicator, feed one, and be used inside one', async () => {
    await alice.client.register(
      indicator('return bars[params.source].map((value) => 2 * value);', {
        name: 'TWICE',
        spec: 'params: { source: param.source() }',
      }),
    );
    const nested = { name: 'TWICE', params: { source: { name: 'TWICE', params: { source: 'high' } } } };
    expect([...(await alice.client.run('SUM', bars, sum(nested))).outputs.value]).toEqual([Number.NaN, 20, 20, 28]);
    const inside = indicator("return ctx.run('SUM', { period: 2, source: { name: 'TWICE' } }).value;", {
      spec: "uses: ['TWICE']",
    });
    expect([...(await alice.client.preview(inside, bars)).outputs.value]).toEqual([Number.NaN, 6, 6, 10]);
  });

  it('goes at most 4 deep, and names an output that is not there', async () => {
    const chain = (depth) => (depth === 0 ? 'close' : { name: 'TWICE', params: { source: chain(depth - 1) } });
    expect(await valueFor(alice, 'TWICE', { source: chain(4) })).toBe(32);
    expect((await failureOf(valueFor(alice, 'TWICE', { source: chain(5) }))).message).toContain('at most 4 deep');
    expect((await failureOf(valueFor(alice, 'RSI', { source: { name: 'MACD', output: 'line' } }))).message).toContain(
      'It has macd, signal, histogram',
    );
  });
});
