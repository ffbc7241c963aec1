import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { afterAll, beforeAll, describe, expect, onTestFinished } from 'vitest';
import { findChromium, launchChromium } from './chromium.ts';

const WAIT_MS = 30_000;

const executablePath = findChromium();
let browser;

/** `describe`, with a browser running for its tests. */
export function describeInBrowser(name, body) {
  describe.skipIf(!executablePath)(name, () => {
    beforeAll(async () => {
      browser = await launchChromium(executablePath);
    });
    afterAll(() => browser?.close());
    body();
  });
}

/**
 * A page in a browser profile of its own, which is closed when the test ends. The test fails if any of the
 * profile's pages logs an error, throws, or asks another host than `url`'s for anything.
 *
 * Chromium logs an error for every 4xx answer: `refusals` lists the statuses that the test provokes on purpose.
 */
export async function openPage(url, { refusals = [], ...options } = {}) {
  const { origin } = new URL(url);
  const context = await browser.newContext({ baseURL: origin, viewport: { width: 1440, height: 900 }, ...options });
  context.setDefaultTimeout(WAIT_MS);

  const faults = [];
  context.on('console', (message) => {
    const status = Number(/^Failed to load resource: .* status of (\d+)/.exec(message.text())?.[1]);
    if (message.type() === 'error' && !refusals.includes(status)) {
      faults.push(`${message.text()} (${message.location().url})`);
    }
  });
  context.on('weberror', (thrown) => faults.push(thrown.error().stack ?? String(thrown.error())));
  context.on('request', (request) => {
    const target = new URL(request.url());
    if (target.protocol !== 'data:' && target.origin !== origin) faults.push(`A request to ${target}`);
  });
  onTestFinished(async () => {
    const seen = [...faults];
    await context.close();
    expect(seen).toEqual([]);
  });
  return context.newPage();
}

/** A page at `path`, signed in by the one-time link of a user from `startTestServer().addUser`. */
export async function signedInPage(user, path = '/', options = {}) {
  const page = await openPage(user.link, options);
  const answer = await page.request.get(user.link, { maxRedirects: 0 });
  expect(answer.headers()['set-cookie'], 'A sign-in link works once').toBeDefined();
  await page.goto(path);
  return page;
}

/** `expect.poll`, patient enough for a loaded machine: `await eventually(() => cell.textContent()).toBe('3')`. */
export const eventually = (read) => expect.poll(read, { timeout: WAIT_MS });

/** Takes the pointer off the page's content. A chart that moves under a resting pointer follows it. */
export const parkPointer = (page) => page.mouse.move(0, 0);

/** What axe finds serious or critical on the page as it is now. */
export async function accessibilityFaults(page) {
  // The page's CSP allows no inline script, but does not bind the debugger.
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
  const { violations } = await page.evaluate(`axe.run({ resultTypes: ['violations'] })`);
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id} at ${node.target}: ${node.failureSummary}`));
}
