import { afterAll, beforeAll, expect, test } from 'vitest';
import { barsOf, csvOf } from '../../support/bars.ts';
import {
  accessibilityFaults,
  describeInBrowser,
  eventually,
  parkPointer,
  signedInPage,
} from '../../support/browser.ts';
import { indicator } from '../../support/plugins.ts';
import { startTestServer } from '../../support/server.ts';
import { button, cellsOf, choose, confirm, downloaded, HOSTILE, legendOf, planted } from './reading.ts';

/** On RAMP, whose bars open at 100, 110, 120 and so on, it buys at 110 and gains 10 a share for each bar held. */
const strategy = (name, { uses = [], body = '' } = {}) => `import { defineStrategy, param } from '@wickwork/sdk';
export default defineStrategy({
  spec: {
    name: '${name}',
    description: '${HOSTILE}',
    params: { shares: param.integer({ default: 1, min: 1 }), hold: param.integer({ default: 2, min: 1 }) },
    uses: ${JSON.stringify(uses)},
  },
  onBar(ctx) {
    ${body}
    if (ctx.state.bought) return;
    ctx.state.bought = true;
    console.log('${HOSTILE}');
    ctx.buy({ quantity: ctx.params.shares, timeoutBars: ctx.params.hold });
  },
});`;

const figure = async (page, label) =>
  page
    .locator('.backtest-metrics > div', { has: page.getByText(label, { exact: true }) })
    .locator('dd')
    .allInnerTexts();

describeInBrowser('backtests', () => {
  let server;
  beforeAll(async () => {
    server = await startTestServer();
  });
  afterAll(() => server.close());

  async function trader(name, options = {}) {
    const user = await server.addUser(name, options);
    await user.client.symbols.import('RAMP', csvOf(barsOf([100, 110, 120, 130, 140, 150])));
    return user;
  }

  test('a backtest shows its figures, curves, trades and logs, and Back returns to the one before', async () => {
    const user = await trader('ada');
    await user.client.register(strategy('HOLD'));
    const page = await signedInPage(user, '/backtests');
    await button(page, 'Remove AAPL').click();
    await page.getByLabel('Symbols').selectOption('RAMP');
    await page.getByLabel('shares').fill('5');
    await page.getByLabel('Cash').fill('1000');
    await page.keyboard.press('Enter');

    await eventually(() => cellsOf(page, 'Trades')).toEqual([
      ['2024-01-02', '2024-01-04 time-out', 'long', '5', '110.00', '130.00', '100.00', '18.18%'],
    ]);
    expect((await figure(page, 'Return'))[0]).toBe('10.00%');
    await eventually(() => legendOf(page)).toMatch(/^Equity 1,100\.00/);
    expect(await page.getByRole('region', { name: 'HOLD on RAMP' }).innerText()).toContain('ada/HOLD@1');
    expect(await downloaded(page, () => choose(page, 'Export', 'Trades as CSV'))).toContain(
      '\nRAMP,long,5,2024-01-02,110,2024-01-04,130,timeout,0,100\n',
    );
    await parkPointer(page);
    await button(page, '2024-01-02').press('Enter');
    await eventually(() => legendOf(page.getByRole('region', { name: 'Trades on the chart' }))).toMatch(
      /^RAMP O 110\.00/,
    );
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.getByRole('tab', { name: 'Logs' }).click();
    await eventually(() => page.getByRole('tabpanel').innerText()).toContain(HOSTILE);
    expect(await planted(page)).toBe(0);

    await page.getByLabel('Cash').fill('100');
    await button(page, 'Run backtest').click();
    await page.getByRole('tab', { name: 'Rejected orders 1' }).click();
    await eventually(async () => (await cellsOf(page, 'Rejected orders'))[0]?.slice(0, 2)).toEqual([
      '2024-01-02',
      'buy 5',
    ]);
    await page.goBack();
    await eventually(() => cellsOf(page, 'Trades')).toHaveLength(1);
    await eventually(() => page.getByLabel('Cash').inputValue()).toBe('1000');
  });

  test('sorting a long list of trades covers all its pages', async () => {
    const user = await server.addUser('dee');
    await user.client.symbols.import('LONG', csvOf(barsOf(Array.from({ length: 1300 }, (_, i) => 100 + i))));
    // Trade n is of n shares, and gains 1 on each.
    const body = `if (ctx.position > 0) return ctx.close();
    ctx.state.n = (ctx.state.n ?? 0) + 1;
    if (ctx.state.n <= 600) ctx.buy({ quantity: ctx.state.n });
    return;`;
    await user.client.register(strategy('BUSY', { body }));
    const page = await signedInPage(user, '/backtests?strategy=BUSY&symbol=LONG&cash=10000000');
    const firstQuantity = async () => (await cellsOf(page, 'Trades'))[0]?.[3];

    await page.getByLabel('Next page').click();
    await eventually(firstQuantity).toBe('501');
    await page.locator('th').getByText('P&L').click();
    await eventually(firstQuantity).toBe('600');
    await page.getByLabel('Next page').click();
    await eventually(firstQuantity).toBe('100');
    await page.getByText('501 to 600 of 600').waitFor();
  });

  test('a sweep fills a heatmap whose cells open their backtests, and a long one can be cancelled', async () => {
    const user = await trader('bob');
    await user.client.register(strategy('HOLD', { body: 'while (ctx.params.shares === 777);' }));
    const page = await signedInPage(user, '/backtests?strategy=HOLD&symbol=RAMP&cash=1000', { colorScheme: 'dark' });
    async function sweep(ranges) {
      await button(page, 'Sweep…').click();
      for (const [field, value] of Object.entries(ranges)) await page.getByLabel(field).fill(String(value));
      await confirm(page, 'Start sweep');
    }

    await sweep({ 'shares to': 2, 'hold to': 3 });
    await eventually(() => cellsOf(page, 'Heatmap of Return')).toEqual([
      ['1', '1.00%', '2.00%', '3.00%'],
      ['2', '2.00%', '4.00%', '6.00%'],
    ]);
    await eventually(async () => (await cellsOf(page, 'Results'))[0]?.slice(0, 3)).toEqual(['2', '3', '6.00%']);
    expect(await accessibilityFaults(page)).toEqual([]);
    // The progress bar goes when the sweep is over, which moves the heatmap.
    await page.getByRole('progressbar').waitFor({ state: 'detached' });
    await page.getByRole('link', { name: '4.00%' }).click();
    await eventually(async () => (await figure(page, 'Final equity'))[0]).toBe('1,040.00');

    await sweep({ 'shares from': 777, 'shares to': 777 });
    await page.getByRole('progressbar').waitFor();
    await button(page, 'Cancel').click();
    await page.getByRole('status').getByText('cancelled').waitFor();
  });

  test('a strategy that can see later bars runs only once that is asked for, and its result says so', async () => {
    const user = await trader('cy', { admin: true });
    await user.client.register(indicator('return bars.close.map((c, i) => bars.close[i + 1] ?? c);', { name: 'PEEK' }));
    await user.client.register(strategy('SEER', { uses: ['PEEK'], body: "ctx.run('PEEK');" }));
    const page = await signedInPage(user, '/backtests?strategy=SEER&symbol=RAMP', { refusals: [409] });
    expect(await page.getByRole('alert').innerText()).toMatch(/cy\/PEEK@1, which failed the look-ahead check/);
    await button(page, 'Run it with look-ahead').click();
    await eventually(() => figure(page, 'Trades')).toEqual(['1']);
    expect(await page.getByRole('alert').innerText()).toMatch(/^Do not trust these results/);

    await page.goto('/admin/review/cy/SEER/1?symbol=RAMP');
    await eventually(async () => (await figure(page, 'Final equity'))[0]).toBe('100,020.00');
    expect(await page.getByRole('region', { name: 'Sample backtest' }).innerText()).toContain('Do not trust');
  });
});
