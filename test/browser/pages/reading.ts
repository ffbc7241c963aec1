// How these tests read a page.
import { text } from 'node:stream/consumers';

/** Markup that would put an element named `planted` in the page, were it ever taken for markup. */
export const HOSTILE = '<b id=planted>x</b><img src=x>';

export const planted = (page) => page.locator('#planted').count();

/** The text of each cell in a table's body, a row at a time. */
export const cellsOf = (page, name) =>
  page
    .getByRole('table', { name, exact: true })
    .locator('tbody tr')
    .evaluateAll((rows) =>
      rows.map((row) => [...row.cells].map((cell) => cell.textContent.replace(/\s+/g, ' ').trim())),
    );

export const button = (scope, name) => scope.getByRole('button', { name, exact: true });

export const confirm = (page, verb) => button(page.getByRole('dialog'), verb).click();

export async function choose(page, menu, item) {
  await button(page, menu).click();
  await page.getByRole('menuitem', { name: item }).click();
}

/** The text of the file that `act` makes the page hand over. */
export async function downloaded(page, act) {
  const [download] = await Promise.all([page.waitForEvent('download'), act()]);
  return text(await download.createReadStream());
}

/** A chart legend's line about the bar, such as `AAPL O 1.00 H 2.00`. */
export const legendOf = async (scope) => (await scope.locator('.legend-row').first().innerText()).replace(/\s+/g, ' ');

/** An indicator's values in a chart's legend. */
export const plotted = (page, name) => page.getByRole('group', { name, exact: true }).locator('data').allTextContents();
