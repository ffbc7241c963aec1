// How tests read and work the workbench.
import { eventually } from '../support/browser.ts';

/** The editor's lines that are on screen, top to bottom. */
export async function editorText(page) {
  const lines = page.locator('.desk-panes .view-line');
  await lines.first().waitFor();
  const placed = await lines.evaluateAll((all) => all.map((line) => [line.offsetTop, line.textContent]));
  return placed
    .sort(([a], [b]) => a - b)
    .map(([, text]) => text.replaceAll('\u00a0', ' '))
    .join('\n');
}

export async function focusEditor(page) {
  await page.locator('.desk-panes .view-lines').click({ position: { x: 5, y: 5 } });
}

/** Replaces the whole source, as a paste does. */
export async function writeSource(page, source) {
  await focusEditor(page);
  await page.keyboard.press('ControlOrMeta+a');
  await page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    document.activeElement.dispatchEvent(
      new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }),
    );
  }, source);
  // Monaco pastes a moment later, and wraps long lines.
  const bare = (text) => text.replace(/\s/g, '');
  await eventually(async () => bare(await editorText(page))).toBe(bare(source));
}

/** An indicator's values in the chart's legend. */
export const legendValues = (page, name) =>
  page.getByRole('group', { name, exact: true }).locator('data').allTextContents();

/** The legend's line about the bar: `AAPL O 1 H 2 ...`. */
export const priceLegend = async (page) => (await page.locator('.legend-row').first().innerText()).replace(/\s+/g, ' ');

export const problems = (page) => page.getByRole('list', { name: 'Problems' }).getByRole('listitem');

/** The numbers of the lines that have a red squiggle. */
export function squiggledLines(page) {
  return page.evaluate(() => {
    const numbers = [...document.querySelectorAll('.desk-panes .line-numbers')].filter((each) => each.textContent);
    const top = (element) => element.parentElement.offsetTop;
    const lines = [...document.querySelectorAll('.desk-panes .squiggly-error')].map((squiggle) =>
      Math.max(...numbers.filter((each) => top(each) <= top(squiggle)).map((each) => Number(each.textContent))),
    );
    return [...new Set(lines)].sort((a, b) => a - b);
  });
}

/** How many pixels of the chart have this very colour, given as `[red, green, blue]`. */
export function pixelsOf(page, color) {
  return page.locator('.chart-canvas canvas').evaluateAll((canvases, [red, green, blue]) => {
    let count = 0;
    // The price axis is left out, since its labels take the plots' colours too.
    for (const canvas of canvases.filter(({ width, height }) => width > 200 && height > 0)) {
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      for (let i = 0; i < data.length; i += 4) {
        if (data[i] === red && data[i + 1] === green && data[i + 2] === blue) count++;
      }
    }
    return count;
  }, color);
}

/** A word beside the title, such as `v2` or `read-only`. */
export const deskDetail = (page, text) => page.locator('.desk-details').getByText(text, { exact: true });

export async function save(page, version) {
  await page.keyboard.press('ControlOrMeta+s');
  await deskDetail(page, `v${version}`).waitFor();
}
