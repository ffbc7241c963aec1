import { readdirSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { accessibilityFaults, describeInBrowser, eventually, signedInPage } from '../support/browser.ts';
import { constant, example, indicator } from '../support/plugins.ts';
import { startTestServer } from '../support/server.ts';
import {
  editorText,
  focusEditor,
  legendValues,
  pixelsOf,
  problems,
  save,
  squiggledLines,
  writeSource,
} from './workbench-page.ts';

const REFUSED = { refusals: [400, 422] };

describeInBrowser('the editor', () => {
  let server;
  beforeAll(async () => {
    server = await startTestServer();
  });
  afterAll(() => server.close());

  test('write, break, see the marker, fix, save, see the plot', async () => {
    const user = await server.addUser('writer');
    const page = await signedInPage(user, '/new/blank', REFUSED);
    const spec = "params: { times: param.integer({ default: 2, min: 1 }) }, outputs: { x: { color: '#ff00ff' } }";
    const source = (body) => indicator(body, { name: 'DOUBLE', spec });

    await writeSource(page, source('return { x: ta.mul(bars.close, params.times };'));
    await problems(page).filter({ hasText: 'COMPILE_ERROR · line 6' }).waitFor();
    await eventually(() => squiggledLines(page)).toContain(6);
    await page.keyboard.press('ControlOrMeta+s');
    await page.getByText('Not saved. The reason is under Problems.').waitFor();
    expect(await user.client.plugins.list()).toEqual([]);

    // TypeScript sees nothing wrong here, so the marker is the server's.
    await writeSource(page, source("console.log('bars:', bars.length);\n\nthrow new Error('Not yet');"));
    await problems(page).filter({ hasText: 'Not yet' }).getByRole('button').click();
    await eventually(() => page.locator('.active-line-number').textContent()).toBe('8');
    await eventually(() => squiggledLines(page)).toContain(8);
    await page.getByRole('tab', { name: 'Console' }).click();
    await page.getByRole('list', { name: 'Console' }).getByText('bars: 1260').waitFor();

    await writeSource(page, source('return { x: ta.mul(bars.close, params.times) };'));
    await eventually(() => squiggledLines(page)).toEqual([]);
    await save(page, 1);
    await eventually(() => legendValues(page, 'DOUBLE')).toEqual(['377.18']);
    await eventually(() => pixelsOf(page, [255, 0, 255])).toBeGreaterThan(100);
    expect((await user.client.run('DOUBLE', { symbol: 'AAPL' })).outputs.x.at(-1)).toBeCloseTo(377.18, 3);

    await page.getByLabel('times', { exact: true }).fill('0');
    await page.getByText('Must be a whole number of at least 1.').waitFor();
    await page.getByLabel('times', { exact: true }).fill('10');
    await eventually(() => legendValues(page, 'DOUBLE')).toEqual(['1,885.90']);

    // The form's value is for a param that is gone.
    await writeSource(page, constant('DOUBLE', 5));
    await eventually(() => legendValues(page, 'DOUBLE')).toEqual(['5']);
  });

  test('an endless loop gives a message, and neither it nor a slow answer gets in the way of newer code', async () => {
    const page = await signedInPage(await server.addUser('looper'), '/new/blank', REFUSED);
    await writeSource(page, indicator('for (;;);'));
    await problems(page).filter({ hasText: 'TIMEOUT' }).waitFor();

    const held = Promise.withResolvers();
    await page.route('**/preview', (route) => held.resolve(route), { times: 1 });
    await writeSource(page, constant('TEST', 1));
    const slow = await held.promise;
    await writeSource(page, constant('TEST', 2));
    await eventually(() => legendValues(page, 'TEST')).toEqual(['2']);
    await slow.continue();
    await page.getByText('No problems').waitFor();
    await page.getByRole('tab', { name: 'Values' }).click();
    await eventually(() => page.getByRole('row', { name: '2018-05-11' }).innerText()).toMatch(/188.59\s+2$/);
  });

  test('Pine Script and a result without values are each explained, and a preview outlasts an outage', async () => {
    const page = await signedInPage(await server.addUser('newcomer'), '/new/blank', { refusals: [400, 422, 503] });
    await writeSource(page, '//@version=5\nindicator("Mine")\nplot(ta.sma(close, 14))');
    await eventually(() => problems(page).allTextContents()).toEqual([expect.stringContaining('This is Pine Script')]);
    await writeSource(page, indicator('return ta.sma(bars.close, 5000);'));
    await page.getByText('has no value on any bar of AAPL').waitFor();

    await page.route('**/preview', (route) => route.fulfill({ status: 503 }));
    await writeSource(page, constant('TEST', 4));
    await problems(page).filter({ hasText: 'UNAVAILABLE' }).waitFor();
    await page.unroute('**/preview');
    await eventually(() => legendValues(page, 'TEST')).toEqual(['4']);
  });

  test('every template opens with no squiggle, and runs', { timeout: 180_000 }, async () => {
    const user = await server.addUser('browser');
    const files = readdirSync(new URL('../../plugins', import.meta.url)).filter((file) => file.endsWith('.ts'));
    const names = files.map((file) => /name: '(\w+)'/.exec(example(file.slice(0, -3)))[1]);
    // Each template is known to be open by its heading, so the first must differ from where this starts.
    const page = await signedInPage(user, '/indicators/SMA');

    for (const name of ['Blank indicator', ...names]) {
      await page.getByRole('button', { name: 'New', exact: true }).click();
      await page.getByRole('menuitem').getByText(name, { exact: true }).click();
      await page.getByRole('heading', { name: name.replace('Blank indicator', 'MY_INDICATOR'), exact: true }).waitFor();
      if (name === 'RSI_DIP') await page.getByRole('button', { name: 'Save SMOOTH_RSI' }).click();
      await page.getByText('No problems').waitFor();
      // TypeScript says nothing when all is well, so it is given one thing to find.
      await focusEditor(page);
      await page.keyboard.press('ControlOrMeta+End');
      await page.keyboard.insertText('type Probe = Missing;');
      await eventually(() => problems(page).allTextContents()).toEqual([expect.stringContaining("name 'Missing'")]);
    }
  });

  test('it knows the SDK, the params of the spec, the libraries and what the sandbox lacks', async () => {
    const page = await signedInPage(await server.addUser('typist'), '/new/blank', REFUSED);
    const top = [
      "import { mean } from 'simple-statistics'; import { Matrix } from 'ml-matrix';",
      "import { sum } from 'd3-array'; import { addDays } from 'date-fns';",
    ].join(' ');
    const body = [
      'if (bars.length < 0) {',
      'console.table(Object.groupBy([mean([1]), Matrix.eye(2).rows, sum([1]), addDays(0, 1).getTime()], String));',
      'params.period.toUpperCase();',
      "mean('a');",
      "Matrix.eye('a');",
      'sum(1);',
      "addDays(0, 'a');",
      'document.title;',
      'process.env;',
      '} return ta.rsi(bars.close);',
    ].join('\n');
    await writeSource(page, indicator(body, { top, spec: 'params: { period: param.integer({ default: 2 }) }' }));
    const lines = async () => (await problems(page).allTextContents()).map((text) => Number(/\d+$/.exec(text)));
    await eventually(lines).toEqual([8, 9, 10, 11, 12, 13, 14]);

    await page.locator('.view-line').getByText('rsi', { exact: true }).hover();
    await page.locator('.monaco-hover').getByText('wilder').first().waitFor();

    await page.keyboard.press('ControlOrMeta+End');
    await page.keyboard.type('ta.supertr');
    await page.locator('.suggest-widget .label-name').getByText('supertrend', { exact: true }).waitFor();
  });

  test('a strategy is previewed as a backtest, and once saved leads to the full one', async () => {
    const page = await signedInPage(await server.addUser('trader'), '/new/blank');
    await writeSource(
      page,
      `import { defineStrategy } from '@wickwork/sdk';
export default defineStrategy({
  spec: { name: 'HOLD', description: 'Buys once' },
  onBar(ctx) { if (ctx.position === 0) ctx.buy({ quantity: 100 }); },
});`,
    );
    // 100 shares from the second bar's open, 64.84, to the last close, 188.59, on 100,000.
    await eventually(() => page.getByRole('region', { name: 'Backtest' }).innerText()).toMatch(/Return\s+12.38%/);
    await eventually(async () => (await legendValues(page, 'HOLD'))[0]).toMatch(/^112,375/);
    await save(page, 1);
    const link = page.getByRole('link', { name: 'Full backtest' });
    await eventually(() => link.getAttribute('href')).toContain('/backtests?strategy=HOLD');
    expect(await accessibilityFaults(page)).toEqual([]);
  });

  test('a look-ahead is marked on the chart, and the reviewer’s comment reaches the author as text', async () => {
    const admin = await server.addUser('boss', { admin: true });
    const author = await server.addUser('author');
    const markup = '<img src=x onerror=alert(1)>';
    const peek = indicator(`console.log('${markup}'); return ta.div(bars.close, Math.max(...bars.close));`, {
      name: 'PEEK',
      spec: `outputs: { value: { label: '${markup}' } }`,
    })
      .replace('A test', markup)
      .replace(/return (.*);/, 'return { value: $1 };');
    const saved = await author.client.register(peek);
    const page = await signedInPage(author, '/plugins/author/PEEK?tab=checks&symbol=SYNTH_1M', { colorScheme: 'dark' });

    await page.getByRole('button', { name: 'Show on the chart' }).click();
    await eventually(() => pixelsOf(page, [0xff, 0xb0, 0x20])).toBeGreaterThan(50);
    await page.getByRole('button', { name: 'Submit for review' }).click();
    await page.getByRole('dialog').getByText('It failed the look-ahead check').waitFor();
    await page.getByRole('button', { name: 'Submit', exact: true }).click();
    await page.getByRole('navigation', { name: 'Catalogue' }).getByText('pending', { exact: true }).waitFor();

    await admin.client.plugins.reject(saved, { comment: markup });
    await page.goto('/plugins/author/PEEK?tab=console');
    await page.getByText(`boss rejected version 1: ${markup}`).waitFor();
    await page.getByRole('list', { name: 'Console' }).getByText(markup).waitFor();
    await page.getByRole('navigation', { name: 'Catalogue' }).getByText(markup).waitFor();
    await editorText(page);
    expect(await page.locator('img[src=x]').count()).toBe(0);
    expect(await accessibilityFaults(page)).toEqual([]);
  });
});
