import { afterAll, beforeAll, expect, test } from 'vitest';
import { accessibilityFaults, describeInBrowser, eventually, signedInPage } from '../../support/browser.ts';
import { constant, indicator } from '../../support/plugins.ts';
import { publish, startTestServer } from '../../support/server.ts';
import { button, cellsOf, confirm, HOSTILE, planted, plotted } from './reading.ts';

const hasMonaco = (page) => page.evaluate('"MonacoEnvironment" in globalThis');

describeInBrowser('review', () => {
  let server;
  beforeAll(async () => {
    server = await startTestServer();
  });
  afterAll(() => server.close());

  test('an author submits, an admin compares and approves, and a second user then charts the new version', async () => {
    const [author, admin] = [await server.addUser('ada'), await server.addUser('root', { admin: true })];
    await publish(author, admin, constant('LEVEL', 41));
    await author.client.register(constant('LEVEL', 42).replace('A test', HOSTILE));

    const desk = await signedInPage(author, '/plugins/ada/LEVEL');
    await button(desk, 'Submit for review').click();
    await desk.getByRole('dialog').getByRole('textbox').fill(`Please ${HOSTILE}`);
    await confirm(desk, 'Submit');
    await eventually(() => admin.client.plugins.queue()).toHaveLength(1);
    await desk.close();

    const page = await signedInPage(admin, '/data');
    await page.getByRole('link', { name: 'Review 1 waiting' }).click();
    await page.getByText(HOSTILE).waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);
    expect(await hasMonaco(page)).toBe(false);
    await page.getByRole('link', { name: 'LEVEL' }).click();
    await eventually(() => page.locator('.editor.original .view-lines').innerText()).toContain('fill(41)');
    await eventually(() => page.locator('.editor.modified').innerText()).toContain('fill(42)');
    await eventually(() => plotted(page, 'LEVEL')).toEqual(['42']);
    await eventually(() => page.getByRole('region', { name: 'History' }).innerText()).toContain(`Please ${HOSTILE}`);
    expect(await hasMonaco(page)).toBe(true);
    expect(await planted(page)).toBe(0);
    expect(await accessibilityFaults(page)).toEqual([]);

    await page.getByLabel('Comment').fill('Looks right');
    await button(page, 'Approve').click();
    await page.getByText('Nothing waits for review').waitFor();
    expect((await author.client.plugins.resolve('LEVEL')).comment).toBe('Looks right');

    const reader = await server.addUser('bob');
    const chart = await signedInPage(reader, '/chart?symbol=AAPL&with=LEVEL');
    await eventually(() => plotted(chart, 'LEVEL')).toEqual(['42']);
    await chart.close();

    await page.getByRole('link', { name: 'Approved' }).click();
    await button(page, 'Revoke ada/LEVEL@2').click();
    await confirm(page, 'Revoke');
    const level = async () => (await cellsOf(page, 'Approved plugins')).find(([name]) => name.startsWith('LEVEL'));
    await eventually(async () => (await level())?.slice(1, 3)).toEqual(['ada', 'v1']);
    expect((await reader.client.get('LEVEL')).version).toBe(1);
  });

  test('a failed check is approved only with an override and a comment, and a rejection reaches the author', async () => {
    const author = await server.addUser('cy');
    const { plugins } = author.client;
    const peeking = await author.client.register(
      indicator('return bars.close.map((close, i) => bars.close[i + 1] ?? close);', { name: 'PEEK' }),
    );
    const dull = await author.client.register(constant('DULL ONE', 0));
    for (const version of [peeking, dull]) await plugins.submit(version);

    const admin = await server.addUser('dee', { admin: true });
    const page = await signedInPage(admin, '/admin/review/cy/PEEK/1', { colorScheme: 'dark' });
    const approve = button(page, 'Approve');
    await page.getByLabel('Override the failed check').check();
    expect(await approve.isDisabled()).toBe(true);
    await page.getByLabel('Override the failed check').uncheck();
    await page.getByLabel('Comment').fill('For labelling only');
    expect(await approve.isDisabled()).toBe(true);
    await page.getByLabel('Override the failed check').check();
    await approve.click();

    // The queue is first shown as it was, and its rows then move up.
    await page.getByRole('link', { name: 'DULL ONE' }).waitFor();
    await page.getByRole('link', { name: 'PEEK' }).waitFor({ state: 'detached' });
    await page.getByRole('link', { name: 'DULL ONE' }).click();
    await page.getByLabel('Comment').fill('It is always 0');
    await button(page, 'Reject').click();
    await page.getByText('Rejected cy/DULL ONE@1').waitFor();

    expect((await plugins.version(peeking)).history.at(-1)).toMatchObject({ status: 'approved', override: true });
    expect(await plugins.version(dull)).toMatchObject({ status: 'rejected', comment: 'It is always 0' });
  });
});
