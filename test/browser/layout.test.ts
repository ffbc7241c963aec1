import { afterAll, beforeAll, expect, test } from 'vitest';
import { describeInBrowser, eventually, signedInPage } from '../support/browser.ts';
import { startTestServer } from '../support/server.ts';
import { editorText, legendValues, priceLegend, save } from './workbench-page.ts';

const divider = (page, name) => page.getByRole('separator', { name: `Resize the ${name}` });

/** A point on a divider, a quarter of the way along it, and the axis that it moves along. */
async function gripOf(page, name) {
  const { x, y, width, height } = await divider(page, name).boundingBox();
  return width < height
    ? { axis: 'x', x: x + width / 2, y: y + height / 4 }
    : { axis: 'y', x: x + width / 4, y: y + height / 2 };
}

async function placeOf(page, name) {
  const grip = await gripOf(page, name);
  return grip[grip.axis];
}

/** Takes hold of a divider `beside` pixels off its line, and pulls without letting go. */
async function pull(page, name, by, beside = 0) {
  const { axis, ...pointer } = await gripOf(page, name);
  pointer[axis] += beside;
  await page.mouse.move(pointer.x, pointer.y);
  await page.mouse.down();
  pointer[axis] += by;
  await page.mouse.move(pointer.x, pointer.y, { steps: 4 });
}

const expectAt = (page, name, place) =>
  eventually(async () => Math.abs((await placeOf(page, name)) - place)).toBeLessThan(1.5);

async function expectToFollow(page, name, by, beside = 0) {
  const place = (await placeOf(page, name)) + by;
  await pull(page, name, by, beside);
  await page.mouse.up();
  await expectAt(page, name, place);
}

async function opened(page) {
  await editorText(page);
  await eventually(() => legendValues(page, 'SMOOTH_RSI')).toHaveLength(1);
}

describeInBrowser('the panes', () => {
  let server;
  beforeAll(async () => {
    server = await startTestServer();
  });
  afterAll(() => server.close());

  test('each divider follows a drag from either side of its line, and stays there after a reload', async () => {
    const page = await signedInPage(await server.addUser('ada'), '/new/smooth-rsi');
    await opened(page);
    // The inspector goes first, so that the editor has a scrollbar beside the chart's divider.
    const moves = { inspector: -160, catalogue: 30, chart: -40 };
    for (const [name, by] of Object.entries(moves)) {
      for (const beside of [-2, 2]) await expectToFollow(page, name, by, beside);
    }
    const places = await Promise.all(Object.keys(moves).map(async (name) => [name, await placeOf(page, name)]));
    await page.reload();
    await opened(page);
    for (const [name, place] of places) await expectAt(page, name, place);

    await page.getByRole('button', { name: 'Put the chart above the code' }).click();
    await opened(page);
    for (const name of ['chart', 'inspector']) await expectToFollow(page, name, -60);

    await page.goto('/chart?tab=values');
    await eventually(() => priceLegend(page)).toContain('AAPL');
    await expectToFollow(page, 'values', -200);
  });

  test('in a small window, no drag hides the run’s time, Export or Save, or moves the crosshair', async () => {
    const viewport = { width: 1024, height: 768 };
    const page = await signedInPage(await server.addUser('bob'), '/new/smooth-rsi?tab=values', { viewport });
    await opened(page);
    await save(page, 1);
    const inspector = page.getByRole('region', { name: 'Inspector' });
    const isWhole = (element) => {
      const [box, pane] = [element, element.closest('.inspector, .desk')].map((each) => each.getBoundingClientRect());
      return box.left >= pane.left && box.right <= pane.right && element.scrollWidth <= element.clientWidth;
    };
    async function expectAllInView() {
      for (const each of [
        inspector.getByText(/ms of 1 s$/),
        inspector.getByRole('button', { name: 'Export' }),
        page.getByRole('button', { name: 'Save & Compile' }),
      ]) {
        await eventually(() => each.evaluate(isWhole)).toBe(true);
      }
    }
    await expectAllInView();
    await page.getByRole('button', { name: 'Show the catalogue' }).click();
    await expectAt(page, 'catalogue', 232);
    await expectAllInView();

    // The pointer ends up over the chart, while the divider stops where the code and the chart need the rest.
    await pull(page, 'catalogue', 600);
    await expectAt(page, 'catalogue', 1024 - 641);
    await expectAllInView();
    expect(await priceLegend(page)).toContain('C 188.59');
  });
});
