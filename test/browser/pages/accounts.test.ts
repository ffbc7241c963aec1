import { afterAll, beforeAll, expect, test } from 'vitest';
import { accessibilityFaults, describeInBrowser, eventually, signedInPage } from '../../support/browser.ts';
import { requester, startTestServer } from '../../support/server.ts';
import { button, cellsOf, choose, confirm, HOSTILE, planted } from './reading.ts';

const PASSWORD = 'a long enough password';

describeInBrowser('accounts', () => {
  let server;
  beforeAll(async () => {
    server = await startTestServer();
  });
  afterAll(() => server.close());

  test('a user sets a password, and makes a token that is shown once and works until it is revoked', async () => {
    const page = await signedInPage(await server.addUser('ada'), '/account');
    await page.getByLabel('New password').fill(PASSWORD);
    await page.getByLabel('Repeat it').fill('another password');
    await page.keyboard.press('Enter');
    await page.getByText('The two passwords differ').waitFor();
    await page.getByLabel('Repeat it').fill(PASSWORD);
    await page.keyboard.press('Enter');
    await page.getByLabel('Current password').waitFor();
    expect((await server.nobody('POST', '/sign-in', { name: 'ada', password: PASSWORD })).status).toBe(200);
    expect(await accessibilityFaults(page)).toEqual([]);

    await button(page, 'New token').press('Enter');
    await page.keyboard.insertText(HOSTILE);
    await page.keyboard.press('Enter');
    const token = await page.getByLabel('Token', { exact: true }).inputValue();
    expect(await page.getByRole('dialog').innerText()).toContain(`Authorization: Bearer ${token}`);
    const asToken = requester(server.url, token);
    expect((await asToken('GET', '/me')).body.name).toBe('ada');

    await page.keyboard.press('Escape');
    await button(page, `Revoke ${HOSTILE}`).click();
    expect(await page.content()).not.toContain(token);
    expect(await planted(page)).toBe(0);
    await confirm(page, 'Revoke');
    await eventually(async () => (await asToken('GET', '/me')).status).toBe(401);
  });

  test('an admin adds, promotes, resets and disables a user, and the audit log pages through it all', async () => {
    const admin = await server.addUser('root', { admin: true });
    for (let i = 0; i < 50; i++) server.services.access.createToken(admin.caller, `${i} ${HOSTILE}`);
    const page = await signedInPage(admin, '/admin/users');
    const signsIn = async (link) => (await fetch(link, { redirect: 'manual' })).headers.has('set-cookie');
    const standing = async () => (await cellsOf(page, 'Users')).find(([name]) => name === 'bob')?.slice(1, 3);
    async function takeLink() {
      const link = await page.getByLabel('Link', { exact: true }).inputValue();
      await confirm(page, 'Done');
      return link;
    }

    await button(page, 'Add a user').click();
    await page.getByLabel('Name').fill('bob');
    await confirm(page, 'Add');
    expect(await signsIn(await takeLink())).toBe(true);
    await choose(page, 'Actions for bob', 'Make an admin');
    await eventually(standing).toEqual(['Admin', 'active']);
    await choose(page, 'Actions for bob', 'Reset the password');
    await confirm(page, 'Reset');
    expect(await signsIn(await takeLink())).toBe(true);
    await choose(page, 'Actions for bob', 'Disable');
    await eventually(standing).toEqual(['Admin', 'disabled']);
    expect(await accessibilityFaults(page)).toEqual([]);

    await choose(page, 'root', 'Audit log');
    const entries = async () => (await cellsOf(page, 'Audit log')).map((cells) => cells.slice(1, 4).join(' '));
    await eventually(entries).toHaveLength(50);
    const newest = await entries();
    expect(newest[0]).toBe('root user.disable bob');
    // Six entries are about bob and one is root's signing in, which leaves room for the tokens from 49 down to 7.
    expect(newest.at(-1)).toBe(`root token.create 7 ${HOSTILE}`);
    expect(await planted(page)).toBe(0);
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.getByRole('link', { name: 'Older' }).click();
    await eventually(async () => (await entries())[0]).toBe(`root token.create 6 ${HOSTILE}`);
    await page.goBack();
    await eventually(entries).toEqual(newest);
  });
});
