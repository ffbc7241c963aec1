import { readFileSync } from 'node:fs';
import { builtInNames, evaluate, findBuiltIn, readBars, tableOf } from '@wickwork/sdk/engine';
import { expect } from 'vitest';

const scope = { custom: new Map(), findBuiltIn, builtInNames };

/** Runs a built-in by name, as the registry does. An infinite value, which the engine would hide, fails the test. */
export function runBuiltIn(name, bars, params = {}) {
  const data = { table: tableOf(readBars(bars)), timeZone: 'UTC' };
  const { outputs, infinities } = evaluate(findBuiltIn(name), params, data, scope);
  expect(infinities, `infinite values of ${name} ${JSON.stringify(params)}`).toBe(0);
  return outputs;
}

export function referenceLines(file) {
  return readFileSync(new URL(`../../fixtures/reference/${file}`, import.meta.url), 'utf8')
    .trim()
    .split('\n');
}

export function referenceBars(file) {
  const [header, ...rows] = referenceLines(file).map((line) => line.split(','));
  return readBars(
    rows.map((cells) => Object.fromEntries(header.map((name, i) => [name, i ? Number(cells[i]) : cells[i]]))),
  );
}

export const firstValueOf = (values) => values.findIndex((value) => !Number.isNaN(value));

/** Expects gaps in the same places, and the rest equal to within `tolerance` times the larger of 1 and the value. */
export function expectClose(actual, expected, tolerance = 1e-12, label = 'values') {
  expect(actual.length, `the number of ${label}`).toBe(expected.length);
  const at = expected.findIndex((value, i) =>
    Number.isNaN(value)
      ? !Number.isNaN(actual[i])
      : !(Math.abs(actual[i] - value) <= tolerance * Math.max(1, Math.abs(value))),
  );
  if (at >= 0) expect.fail(`${label}: expected ${expected[at]} at ${at}, but got ${actual[at]}`);
}
