// What the chart costs the page's main thread, on few bars and on many.
import { evenDates, syntheticBars } from '../../server/market/synthetic.ts';
import { findChromium, launchChromium } from '../support/chromium.ts';
import { startTestServer } from '../support/server.ts';
import { ms, printTable } from './measure.ts';

const MINUTE = 60_000;
const START = Date.UTC(2020, 0, 1);
const STEPS = 100;
const APPENDS = 20;

const server = await startTestServer();
const browser = await launchChromium(findChromium());
try {
  const { client, link } = await server.addUser('bench');
  const page = await browser.newPage({ baseURL: server.url, viewport: { width: 1440, height: 900 } });
  await page.request.get(link);
  const debug = await page.context().newCDPSession(page);
  await debug.send('Performance.enable', { timeDomain: 'threadTicks' });

  /** Milliseconds of processor time for each of `times`, painting included. */
  async function cost(times, act) {
    const busy = async () =>
      (await debug.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value;
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
    const before = await busy();
    for (let i = 1; i <= times; i++) await act(i);
    return Number((((await busy()) - before) * (1000 / times)).toFixed(1));
  }

  async function dragCost() {
    await page.mouse.move(300, 300);
    await page.mouse.down();
    const each = await cost(STEPS, (step) => page.mouse.move(300 + 3 * step, 300));
    await page.mouse.up();
    return each;
  }

  const rows = [];
  for (const count of [1000, 100_000]) {
    const symbol = `BARS_${count}`;
    const bars = Object.entries(syntheticBars(evenDates(count, MINUTE, START), 1));
    const lines = Array.from({ length: count }, (_, i) => bars.map(([, column]) => column[i]).join());
    await client.symbols.import(symbol, [bars.map(([name]) => name).join(), ...lines].join('\n'));
    await page.goto(`/chart?symbol=${symbol}&with=BBANDS&with=MACD&with=RSI`);
    await page.getByRole('group', { name: 'RSI' }).waitFor();

    const drag = await dragCost();
    await page.getByRole('button', { name: 'All', exact: true }).click();
    const dragAll = await dragCost();
    await page.getByRole('button', { name: 'Latest' }).click();
    const append = await cost(APPENDS, async (i) => {
      const date = START + (count + i) * MINUTE;
      await client.symbols.append(symbol, { date, open: 100, high: 101, low: 99, close: 100, volume: 1 });
      await page.getByText(`${(count + i).toLocaleString('en-US')} bars`).waitFor();
    });
    rows.push([count.toLocaleString('en-US'), ...[drag, dragAll, append].map(ms)]);
  }
  printTable(
    ['Bars, with BBANDS, MACD and RSI', 'One step of a drag', 'The same with all bars in view', 'A live bar'],
    rows,
  );
} finally {
  await browser.close();
  await server.close();
}
