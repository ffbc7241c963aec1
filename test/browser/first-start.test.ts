import { expect, test } from 'vitest';
import { describeInBrowser, eventually, openPage } from '../support/browser.ts';
import { scratchFolder, serve } from '../support/command.ts';
import { editorText, legendValues, pixelsOf, priceLegend } from './workbench-page.ts';

const FIRST_PLOT_COLOR = [0x2a, 0x5e, 0xe8];

describeInBrowser('the first start', () => {
  test('its link leads to an example that Save & Compile draws on AAPL, and that outlasts a restart', async () => {
    const data = scratchFolder();
    const first = await serve(data);
    const [link] = await first.printed(/http\S+sign-in\?token=\S+/);
    const page = await openPage(link);
    await page.goto(link);
    await eventually(() => editorText(page)).toContain("name: 'SMOOTH_RSI'");

    await page.getByRole('button', { name: 'Save & Compile' }).click();
    await page.waitForURL('**/plugins/admin/SMOOTH_RSI*');
    await page.getByRole('list', { name: 'Checks' }).getByText('look-ahead').waitFor();
    // Apple's bar of 11 May 2018.
    await eventually(() => priceLegend(page)).toContain('AAPL O 189.49 H 190.06 L 187.45 C 188.59');
    await eventually(() => pixelsOf(page, FIRST_PLOT_COLOR)).toBeGreaterThan(100);
    await eventually(() => legendValues(page, 'SMOOTH_RSI')).toHaveLength(1);
    const drawn = await legendValues(page, 'SMOOTH_RSI');

    await page.goto('about:blank');
    first.child.kill('SIGTERM');
    await first.ended;
    const second = await serve(data);
    const later = await openPage(second.url, { storageState: await page.context().storageState() });
    await later.goto('/');
    await later.waitForURL('**/plugins/admin/SMOOTH_RSI');
    await eventually(() => legendValues(later, 'SMOOTH_RSI')).toEqual(drawn);

    const answer = await later.request.post('/api/v1/run', {
      data: { name: 'SMOOTH_RSI', symbol: 'AAPL' },
      headers: { origin: second.url },
    });
    expect(drawn).toEqual([(await answer.json()).outputs.value.at(-1).toFixed(2)]);
    await later.goto('about:blank');
  });
});
