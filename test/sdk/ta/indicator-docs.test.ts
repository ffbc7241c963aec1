import { readFileSync } from 'node:fs';
import { builtIns } from '@wickwork/sdk/engine';
import { expect, test } from 'vitest';
import { readIndicatorDocs } from '../../../scripts/indicator-docs/read.ts';
import { PAGE, renderIndicatorDocs } from '../../../scripts/indicator-docs/render.ts';

test('docs/indicators.md is up to date', () => {
  const remedy = 'Run: node --conditions=wickwork-source scripts/indicator-docs/write.ts';
  expect(readFileSync(PAGE, 'utf8') === renderIndicatorDocs(), remedy).toBe(true);
});

test('every built-in has a summary, and a formula or a rule in words', () => {
  const documented = Object.entries(readIndicatorDocs()).filter(([, doc]) => doc.summary && (doc.formula || doc.notes));
  expect(documented.map(([name]) => name).sort()).toEqual(
    builtIns()
      .map(({ spec }) => spec.name)
      .sort(),
  );
});

test('a doc comment is split into its summary, formula and notes', () => {
  expect(readIndicatorDocs().ATR).toEqual({
    summary: 'Average True Range: how far the price typically moves in one bar, jumps between bars included.',
    formula: 'ATR = wilder(true range, period)',
    notes: 'The first bar has no true range. Flat prices give 0.',
    call: 'ta.atr(bars, 14)',
  });
});
