import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { accessibilityFaults, describeInBrowser, eventually, parkPointer, signedInPage } from '../support/browser.ts';
import { constant, indicator } from '../support/plugins.ts';
import { publish, startTestServer } from '../support/server.ts';
import { deskDetail, editorText, legendValues, pixelsOf, priceLegend, save, writeSource } from './workbench-page.ts';

const FALLING_COLOR = [0xec, 0x3d, 0x4e];

const sma = (period) => `with=${encodeURIComponent(`SMA:{"period":${period}}`)}`;

describeInBrowser('the chart', () => {
  let server;
  beforeAll(async () => {
    server = await startTestServer();
  });
  afterAll(() => server.close());

  test('tiny closes keep their digits, the table follows the keyboard, and Monaco is never fetched', async () => {
    const user = await server.addUser('tiny');
    const csv = 'date,close\n2024-01-01,0.00001210\n2024-01-02,0.00001234\n2024-01-03,0.00001300\n';
    await user.client.symbols.import('COIN', csv);
    const page = await signedInPage(user, `/chart?symbol=COIN&tab=values&${sma(2)}&with=ATR`, { refusals: [400, 422] });
    await eventually(() => priceLegend(page)).toContain('COIN 0.00001300');
    await eventually(() => legendValues(page, 'SMA')).toEqual(['0.00001267']);
    const notice = page.locator('.notice', { hasText: 'ATR' });
    await notice.getByRole('button', { name: 'Remove' }).click();
    await parkPointer(page);
    await notice.waitFor({ state: 'detached' });
    await page.waitForURL((url) => !url.search.includes('ATR'));

    await page.getByRole('application').press('ArrowLeft');
    await eventually(() => legendValues(page, 'SMA')).toEqual(['0.00001222']);
    await eventually(() => page.locator('tr[aria-current]').innerText()).toMatch(/^2024-01-02\s+0.00001234/);
    await page.getByRole('row', { name: '2024-01-01' }).hover();
    await eventually(() => priceLegend(page)).toContain('COIN 0.00001210');

    await page.getByRole('button', { name: 'Export' }).click();
    const [file] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('menuitem', { name: 'CSV' }).click(),
    ]);
    expect(readFileSync(await file.path(), 'utf8')).toMatch(
      /^date,close,SMA\n2024-01-01,0.0000121,\n2024-01-02,0.00001234,0.0000122/,
    );

    const fetched = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
    expect(fetched.filter((url) => /monaco|worker/.test(url))).toEqual([]);
    expect(await accessibilityFaults(page)).toEqual([]);
  });

  test('symbol, interval and indicators are steps for Back', async () => {
    const page = await signedInPage(await server.addUser('walker'), '/chart');
    await page.getByRole('button', { name: 'Indicator', exact: true }).click();
    await page.getByLabel('Search indicators').fill('macd');
    await page.getByRole('dialog').getByText('MACD', { exact: true }).waitFor();
    await page.keyboard.press('Enter');
    await eventually(() => legendValues(page, 'MACD')).toHaveLength(3);
    await page.getByLabel('Symbol', { exact: true }).selectOption('SYNTH_15M');
    await page.getByRole('button', { name: '1h', exact: true }).click();
    // Sixty days of 24 hours.
    await page.getByText('1,440 bars').waitFor();
    await page.goBack();
    await page.getByText('5,760 bars').waitFor();
    await page.goBack();
    await page.getByText('1,260 bars').waitFor();
    await eventually(() => legendValues(page, 'MACD')).toHaveLength(3);
    await page.goBack();
    await page.getByText('1,260 bars').waitFor();
    await eventually(() => legendValues(page, 'MACD')).toEqual([]);
  });

  test('a chart says that it has lost the server, and catches up when that is back', async () => {
    const user = await server.addUser('patient');
    await user.client.symbols.import('FEED', 'date,close\n2024-01-01,10\n2024-01-02,10\n');
    const page = await signedInPage(user, '/chart?symbol=AAPL', { refusals: [503] });
    await page.getByText('1,260 bars').waitFor();
    await page.route('**/subscribe?*', (route) => route.fulfill({ status: 503 }));
    await page.getByLabel('Symbol', { exact: true }).selectOption('FEED');
    await page.getByText('2 bars').waitFor();
    await page.getByText('Reconnecting').waitFor();

    await user.client.symbols.append('FEED', { date: '2024-01-03', close: 12 });
    await page.unroute('**/subscribe?*');
    await page.getByText('3 bars').waitFor();
    await page.getByText('Reconnecting').waitFor({ state: 'detached' });
  });

  test('new bars reach the candles, an added indicator and unsaved code, and a redraw keeps the zoom', async () => {
    const user = await server.addUser('live');
    await user.client.symbols.import('FEED', 'date,close\n2024-01-01,10\n2024-01-02,10\n');
    const page = await signedInPage(user, `/new/blank?symbol=FEED&${sma(2)}`);
    await writeSource(page, indicator('return ta.mul(bars.close, 2);'));
    await eventually(() => legendValues(page, 'TEST')).toEqual(['20']);

    for (const [close, average, double] of [
      [12, '11.00', '24'],
      [11, '10.50', '22'],
    ]) {
      await user.client.symbols.append('FEED', { date: '2024-01-03', close });
      await eventually(() => priceLegend(page)).toContain(`FEED ${close}.00`);
      await eventually(() => legendValues(page, 'SMA')).toEqual([average]);
      await eventually(() => legendValues(page, 'TEST')).toEqual([double]);
    }
    await page.getByText('3 bars').waitFor();

    await page.getByLabel('Symbol', { exact: true }).selectOption('AAPL');
    await page.getByText('1,260 bars').waitFor();
    await page.getByRole('button', { name: 'All', exact: true }).click();
    const closeAtLeftEdge = async () => {
      await page.getByRole('application').hover({ position: { x: 30, y: 200 } });
      await page.getByRole('application').hover({ position: { x: 20, y: 200 } });
      return Number(/C (\S+)/.exec(await priceLegend(page))[1]);
    };
    // Apple was below 100 only in the first years of the sample.
    await eventually(closeAtLeftEdge).toBeLessThan(100);
    await writeSource(page, constant('TEST', 7));
    await eventually(() => legendValues(page, 'TEST')).toEqual(['7']);
    await eventually(closeAtLeftEdge).toBeLessThan(100);

    // All the bars stay in view in a narrower window. Apple was below 85 only in the first fifth of them.
    await page.setViewportSize({ width: 1024, height: 900 });
    const width = () =>
      page
        .locator('.chart-canvas canvas')
        .first()
        .evaluate(({ clientWidth }) => clientWidth);
    await eventually(width).toBeLessThan(400);
    await eventually(closeAtLeftEdge).toBeLessThan(85);
  });

  test('the forming candle is redrawn each time that it turns', async () => {
    const user = await server.addUser('watcher');
    await user.client.symbols.import(
      'TURN',
      'date,open,high,low,close\n2024-01-01,10,12,8,11\n2024-01-02,10,12,8,11\n',
    );
    const page = await signedInPage(user, '/chart?symbol=TURN');
    await eventually(() => priceLegend(page)).toContain('TURN');
    for (const close of [9, 11, 9, 11]) {
      await user.client.symbols.append('TURN', { date: '2024-01-03', open: 10, high: 12, low: 8, close });
      await eventually(async () => (await pixelsOf(page, FALLING_COLOR)) > 0).toBe(close < 10);
    }
  });

  test('a built-in has a page to build on, and an approved plugin can be forked', async () => {
    const admin = await server.addUser('chief', { admin: true });
    await publish(await server.addUser('maker'), admin, constant('GIFT', 3));
    const page = await signedInPage(await server.addUser('taker'), '/indicators/BBANDS');
    await page.getByText('upper = middle + nbDevUp * stddev(values, period)').waitFor();
    await page.getByText('const { upper, middle, lower } = ta.bbands(bars.close, 20, 2, 2').waitFor();
    await eventually(() => legendValues(page, 'BBANDS')).toHaveLength(3);
    const bands = await legendValues(page, 'BBANDS');
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.getByRole('button', { name: 'Build on this' }).click();
    await eventually(() => legendValues(page, 'MY_BBANDS')).toEqual(bands);

    await page.getByRole('link', { name: /^GIFT/ }).click();
    await deskDetail(page, 'read-only').waitFor();
    await page.getByRole('button', { name: 'Fork', exact: true }).click();
    await eventually(() => editorText(page)).toContain("name: 'MY_GIFT'");
    await save(page, 1);
    expect(new URL(page.url()).pathname).toBe('/plugins/taker/MY_GIFT');
    // Its unused imports are marked a moment later, and must be readable too.
    await page.locator('.squiggly-inline-unnecessary').first().waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);
  });
});
