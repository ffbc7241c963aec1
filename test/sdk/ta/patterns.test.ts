import { readFileSync } from 'node:fs';
import { ta } from '@wickwork/sdk';
import { builtIns, defaultParams, findBuiltIn } from '@wickwork/sdk/engine';
import { describe, expect, test } from 'vitest';
import { expectClose, referenceBars, referenceLines, runBuiltIn } from './run-built-in.ts';

const candles = referenceBars('candles.csv');
const cases = referenceLines('patterns.jsonl').map((line) => JSON.parse(line));

describe("TA-Lib's patterns", () => {
  test('are the 61 in the Patterns category', () => {
    const names = builtIns().flatMap(({ spec }) => (spec.category === 'Patterns' ? [spec.name] : []));
    expect(names).toHaveLength(61);
    expect(names.sort()).toEqual(cases.map(({ name }) => name).sort());
  });

  test.each(cases)('are found where $name finds them, with its defaults', ({ name, params, first, hits }) => {
    const expected = new Float64Array(candles.close.length).fill(Number.NaN, 0, first);
    for (const [value, indexes] of Object.entries(hits)) for (const index of indexes) expected[index] = Number(value);
    expectClose(runBuiltIn(name, candles).value, expected, 0);
    expect(defaultParams(findBuiltIn(name).spec.params)).toEqual(params);
  });
});

describe('on whole ticks, where prices tie', () => {
  const ticks = { open: [], high: [], low: [], close: [] };
  const mirrored = { open: 'open', high: 'low', low: 'high', close: 'close' };
  for (const perUnit of [2, 5, 10, 20]) {
    for (const [column, mirror] of Object.entries(mirrored)) {
      ticks[column].push(...candles[column].map((price) => Math.floor(price * perUnit)));
      ticks[column].push(...candles[mirror].map((price) => -Math.floor(price * perUnit)));
    }
  }
  const tickCases = readFileSync(new URL('../../fixtures/tick-patterns/counts.jsonl', import.meta.url), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

  test.each(tickCases)('$name with $params gives each value as often as in TA-Lib', ({ name, params, counts }) => {
    const found = {};
    for (const value of runBuiltIn(name, ticks, params).value) if (value) found[value] = (found[value] ?? 0) + 1;
    expect(found).toEqual(counts);
  });
});

test('a gap takes the value from the bars that are measured against it, and from no others', () => {
  const low = candles.low.slice();
  low[100] = Number.NaN;
  expect(ta.cdlDoji({ ...candles, low })).toEqual(ta.cdlDoji(candles).fill(Number.NaN, 100, 111));
});

test('a pattern refuses a negative penetration, and a series in place of bars', () => {
  expect(() => ta.cdlMorningStar(candles, -0.1)).toThrow(/cdlMorningStar: penetration must be a number of at least 0/);
  expect(() => ta.cdlDoji(candles.close)).toThrow(/cdlDoji: bars must be the bars themselves/);
});
