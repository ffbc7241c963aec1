import { afterAll, beforeAll, expect, test } from 'vitest';
import { barsOf, csvOf } from '../../support/bars.ts';
import { accessibilityFaults, describeInBrowser, eventually, signedInPage } from '../../support/browser.ts';
import { constant } from '../../support/plugins.ts';
import { startTestServer } from '../../support/server.ts';
import { button, cellsOf, confirm, downloaded, HOSTILE, planted, plotted } from './reading.ts';

const side = (page, name) => page.getByRole('group', { name });

describeInBrowser('screens and alerts', () => {
  let server;
  beforeAll(async () => {
    server = await startTestServer();
  });
  afterAll(() => server.close());

  test('a screen is built, run, sorted, exported and saved, and a row opens the chart', async () => {
    const user = await server.addUser('ada');
    const closes = { UP: [10, 20, 30], FAST: [10, 20, 60], DOWN: [30, 20, 10] };
    for (const [symbol, each] of Object.entries(closes)) await user.client.symbols.import(symbol, csvOf(barsOf(each)));
    await user.client.symbols.import('BARE', 'date,close\n2024-01-01,1\n2024-01-02,2\n');
    const page = await signedInPage(user, '/screens');

    await side(page, 'Left side').getByLabel('Kind').selectOption('Price');
    await side(page, 'Left side').getByLabel('Price').selectOption('close');
    await side(page, 'Right side').getByLabel('Kind').selectOption('Indicator');
    await button(page, 'Indicator: SMA').click();
    await page.getByLabel('Search indicators').fill('midprice');
    await page.getByRole('dialog').getByText('MIDPRICE', { exact: true }).waitFor();
    await page.keyboard.press('Enter');
    await page.getByLabel('period').fill('2');
    for (const symbol of ['UP', 'FAST', 'DOWN', 'BARE']) await page.getByLabel('Symbols').selectOption(symbol);
    await button(page, 'Run screen').click();

    // Halfway between the highest high and the lowest low of the last two bars.
    const fast = ['FAST', '2024-01-03', '60.00', '40.00'];
    const up = ['UP', '2024-01-03', '30.00', '25.00'];
    await button(page, 'close').click();
    await eventually(() => cellsOf(page, 'Matches')).toEqual([fast, up]);
    await button(page, 'close').click();
    await eventually(() => cellsOf(page, 'Matches')).toEqual([up, fast]);
    expect(await cellsOf(page, 'Failures')).toEqual([['BARE', expect.stringMatching(/high/)]]);
    const csv = await downloaded(page, () => button(page, 'Export CSV').click());
    expect(csv).toMatch(/^symbol,date,close,MIDPRICE\(2\)\n/);
    expect(csv).toContain('UP,2024-01-03T00:00:00.000Z,30,25\n');

    await button(page, 'Save…').click();
    await page.getByLabel('Name', { exact: true }).fill(HOSTILE);
    await confirm(page, 'Save');
    await page.getByRole('link', { name: HOSTILE }).waitFor();
    expect(await planted(page)).toBe(0);
    expect(await accessibilityFaults(page)).toEqual([]);

    await page.getByRole('link', { name: 'Screens' }).click();
    await button(page, 'Indicator: RSI').waitFor();
    await page.getByRole('link', { name: HOSTILE }).click();
    await page.getByRole('cell', { name: '40.00' }).click();
    await eventually(() => plotted(page, 'MIDPRICE')).toEqual(['40.00']);
    await page.goBack();
    await eventually(() => cellsOf(page, 'Matches')).toHaveLength(2);
  });

  test('an alert that fires shows up by itself on another page, and one that fails says why', async () => {
    const user = await server.addUser('bob');
    const bars = barsOf([10, 11, 13]);
    await user.client.symbols.import('COIN', csvOf(bars.slice(0, 2)));
    await user.client.register(constant('GONE', 1));
    await user.client.alerts.create({ name: 'Broken', symbol: 'COIN', where: [{ name: 'GONE', op: '>', value: 0 }] });
    await user.client.unregister('GONE');

    const page = await signedInPage(user, '/alerts', { colorScheme: 'dark' });
    await page.getByRole('link', { name: 'New alert' }).click();
    await page.getByLabel('Name').fill(HOSTILE);
    await side(page, 'Left side').getByLabel('Kind').selectOption('Price');
    await page.getByLabel('Comparison').selectOption('crosses over');
    await page.getByLabel('Value').fill('12.5');
    expect(await accessibilityFaults(page)).toEqual([]);
    await button(page, 'Create alert').click();
    await page.getByText('Nothing has fired yet').waitFor();

    await Promise.all([page.waitForResponse(/\/api\/v1\/events/), page.goto('/account')]);
    await user.client.symbols.append('COIN', { ...bars[2], closed: true });
    await page.getByRole('status').getByText(`Alert on COIN: ${HOSTILE}`).waitFor();
    await page.getByRole('link', { name: 'Alerts 1 new' }).click();
    await eventually(async () => (await cellsOf(page, 'Recent firings')).map((cells) => cells.slice(1))).toEqual([
      [HOSTILE, 'COIN', '2024-01-03', 'close 13.00'],
    ]);
    await page.getByRole('link', { name: 'Alerts', exact: true }).waitFor();
    await eventually(async () => (await user.client.alerts.list())[1].failing).toBe(true);
    await button(page, `Disable ${HOSTILE}`).click();
    await eventually(async () => (await cellsOf(page, 'Alerts')).map((cells) => cells[2])).toEqual([
      'disabled',
      'failing',
    ]);
    expect((await cellsOf(page, 'Alerts'))[1][0]).toContain('No indicator named "GONE"');
    expect(await planted(page)).toBe(0);
    expect(await accessibilityFaults(page)).toEqual([]);

    await button(page, 'Delete Broken').click();
    await confirm(page, 'Delete');
    await eventually(() => user.client.alerts.list()).toMatchObject([{ name: HOSTILE, enabled: false }]);
  });
});
