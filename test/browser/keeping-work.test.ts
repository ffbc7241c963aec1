import { afterAll, beforeAll, expect, test } from 'vitest';
import { accessibilityFaults, describeInBrowser, eventually, signedInPage } from '../support/browser.ts';
import { constant } from '../support/plugins.ts';
import { startTestServer } from '../support/server.ts';
import { deskDetail, editorText, focusEditor, legendValues, save, writeSource } from './workbench-page.ts';

describeInBrowser('work is never lost', () => {
  let server;
  beforeAll(async () => {
    server = await startTestServer();
  });
  afterAll(() => server.close());

  const latestSource = async (user, name) => (await user.client.plugins.resolve(name)).source;

  test('a draft outlasts a reload, another view and an expired sign-in', async () => {
    const password = 'a long enough password';
    const user = await server.addUser('keeper');
    await user.client.register(constant('KEPT', 1));
    const page = await signedInPage(user, '/plugins/keeper/KEPT', { refusals: [401] });
    await page.request.put('/api/v1/me/password', { data: { password }, headers: { origin: server.url } });

    await writeSource(page, constant('KEPT', 2));
    await deskDetail(page, 'Unsaved changes').waitFor();
    await page.reload();
    await eventually(() => editorText(page)).toContain('fill(2)');
    await page.getByRole('searchbox').fill('relative strength index');
    await page.getByRole('link', { name: /^RSI Relative/ }).click();
    await page.getByRole('heading', { name: 'Formula' }).waitFor();
    await page.goBack();
    await eventually(() => legendValues(page, 'KEPT')).toEqual(['2']);

    await page.context().clearCookies();
    await page.keyboard.press('ControlOrMeta+s');
    await page.getByRole('dialog', { name: 'Sign in again' }).getByLabel('Password').fill(password);
    await page.keyboard.press('Enter');
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    await save(page, 2);
    expect(await latestSource(user, 'KEPT')).toContain('fill(2)');
    expect(await deskDetail(page, 'Unsaved changes').count()).toBe(0);
  });

  test('a save over a version from elsewhere asks first, and the history restores any version', async () => {
    const user = await server.addUser('twin');
    await user.client.register(constant('SHARED', 1));
    const page = await signedInPage(user, '/plugins/twin/SHARED', { refusals: [409] });
    await writeSource(page, constant('SHARED', 3));
    await deskDetail(page, 'Unsaved changes').waitFor();
    await user.client.register(constant('SHARED', 2));

    // The draft must still know which version it came from.
    await page.reload();
    await editorText(page);
    await page.keyboard.press('ControlOrMeta+s');
    const conflict = page.getByRole('dialog', { name: 'SHARED was saved elsewhere' });
    await conflict.locator('.char-insert').first().waitFor();
    expect(await latestSource(user, 'SHARED')).toContain('fill(2)');
    expect(await accessibilityFaults(page)).toEqual([]);
    await conflict.getByRole('button', { name: 'Save mine as version 3' }).click();
    await deskDetail(page, 'v3').waitFor();
    expect(await latestSource(user, 'SHARED')).toContain('fill(3)');

    await page.getByRole('button', { name: 'History' }).click();
    await page.getByRole('button', { name: /^Version 1/ }).click();
    await page.getByRole('button', { name: 'Restore version 1' }).click();
    await eventually(() => legendValues(page, 'SHARED')).toEqual(['1']);
    await focusEditor(page);
    await page.keyboard.press('ControlOrMeta+z');
    await eventually(() => editorText(page)).toContain('fill(3)');
  });

  test('a save reaches the catalogue even if the list from before it is still on its way', async () => {
    const page = await signedInPage(await server.addUser('hasty'), 'about:blank');
    const stale = Promise.withResolvers();
    await page.route('**/v1/plugins', async (route) => stale.resolve({ route, response: await route.fetch() }), {
      times: 1,
    });
    await page.goto('/new/blank');
    const { route, response } = await stale.promise;
    await editorText(page);
    await save(page, 1);
    await route.fulfill({ response });
    await page.getByRole('navigation', { name: 'Catalogue' }).getByText('draft', { exact: true }).waitFor();
  });

  test('a renamed plugin never saves over another one unasked, and typing during a save is kept', async () => {
    const user = await server.addUser('renamer');
    await user.client.register(constant('FIRST', 1));
    await user.client.register(constant('SECOND', 2));
    const page = await signedInPage(user, '/plugins/renamer/FIRST', { refusals: [409] });
    await writeSource(page, constant('SECOND', 3));
    await page.keyboard.press('ControlOrMeta+s');
    await page.getByRole('dialog', { name: 'You already have a plugin named SECOND' }).waitFor();
    await page.getByRole('button', { name: 'Keep editing' }).click();
    expect(await latestSource(user, 'SECOND')).toContain('fill(2)');

    const held = Promise.withResolvers();
    await writeSource(page, constant('THIRD', 3));
    await page.route('**/v1/plugins', (route) =>
      route.request().method() === 'POST' ? held.resolve(route) : route.continue(),
    );
    await page.keyboard.press('ControlOrMeta+s');
    const saving = await held.promise;
    await writeSource(page, constant('THIRD', 4));
    await saving.continue();
    await page.waitForURL('**/plugins/renamer/THIRD*');
    await deskDetail(page, 'v1').waitFor();
    expect(await latestSource(user, 'THIRD')).toContain('fill(3)');
    const unsaved = page.getByRole('link').filter({ has: page.getByRole('img', { name: 'Unsaved changes' }) });
    await eventually(() => unsaved.allTextContents()).toEqual([expect.stringMatching(/^THIRD/)]);
    await eventually(() => editorText(page)).toContain('fill(4)');

    await page.getByRole('button', { name: 'More actions' }).click();
    await page.getByRole('menuitem', { name: 'Delete' }).click();
    await page.getByRole('button', { name: 'Delete', exact: true }).click();
    await page.waitForURL('**/plugins/renamer/SECOND');
    expect((await user.client.plugins.list()).map(({ name }) => name).sort()).toEqual(['FIRST', 'SECOND']);
    await eventually(() => unsaved.count()).toBe(0);
  });
});
