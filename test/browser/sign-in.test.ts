import { afterAll, beforeAll, expect, test } from 'vitest';
import { accessibilityFaults, describeInBrowser, eventually, openPage, signedInPage } from '../support/browser.ts';
import { startTestServer } from '../support/server.ts';

const PASSWORD = 'a long enough password';

describeInBrowser('signing in', () => {
  let server;
  beforeAll(async () => {
    server = await startTestServer();
  });
  afterAll(() => server.close());

  test('a visitor is asked for a password, and then gets the page that they asked for', async () => {
    await server.addUser('ada', { password: PASSWORD });
    const page = await openPage(server.url, { refusals: [401] });
    await page.goto('/no/such/page?x=1');
    await page.getByLabel('Name').fill('ada');
    await page.getByLabel('Password').fill('not the password');
    await page.keyboard.press('Enter');
    await page.getByRole('alert').waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);

    await page.getByLabel('Password').fill(PASSWORD);
    await page.keyboard.press('Enter');
    await page.getByText('There is no page at this address').waitFor();
    expect(page.url()).toBe(`${server.url}/no/such/page?x=1`);
  });

  test('after signing out, the used link says that it is used', async () => {
    const user = await server.addUser('bob');
    const page = await signedInPage(user, 'about:blank');
    // The page's last request follows the opening of its stream. Signing out before that would have it refused.
    let isStreaming = false;
    page.on('response', (response) => {
      isStreaming ||= response.url().endsWith('/events');
    });
    const [last] = await Promise.all([
      page.waitForRequest((request) => isStreaming && request.url().includes('/firings')),
      page.goto('/nowhere'),
    ]);
    await last.response();
    await page.getByRole('link', { name: 'Set a password' }).waitFor();
    await page.getByRole('button', { name: 'bob' }).click();
    await page.getByRole('menuitem', { name: 'Sign out' }).click();
    await page.getByRole('heading', { name: 'Sign in to Wickwork' }).waitFor();

    await page.goto(user.link);
    expect(await page.getByText('has already been used').textContent()).toMatch(/sign-in link/);
  });

  test('the theme follows the system until the user picks one, which is remembered', async () => {
    const page = await signedInPage(await server.addUser('cy'), '/nowhere', { colorScheme: 'dark' });
    const theme = () => page.locator('html').getAttribute('data-theme');
    await eventually(theme).toBe('dark');
    await page.emulateMedia({ colorScheme: 'light' });
    await eventually(theme).toBe('light');

    await page.getByRole('button', { name: 'Switch to the dark theme' }).click();
    await page.reload();
    await eventually(theme).toBe('dark');
  });
});
