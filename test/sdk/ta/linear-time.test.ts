import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { builtIns } from '@wickwork/sdk/engine';
import { expect, test } from 'vitest';

/** These weigh each value of a window anew as the window moves, which no running total can do. */
const GROW_WITH_THE_PERIOD = ['ALMA', 'AVGDEV', 'CCI'];

const script = fileURLToPath(new URL('count-steps.ts', import.meta.url));
const steps = JSON.parse(execFileSync(process.execPath, [script], { encoding: 'utf8' }));
const names = builtIns().map(({ spec }) => spec.name);

test('four times the bars take about four times the steps', () => {
  expect(names.filter((name) => !(steps[name].manyBars < 4.6 * steps[name].fewBars))).toEqual([]);
});

test('ten times the period takes less than twice the steps, where the formula allows', () => {
  const growing = names.filter((name) => !(steps[name].longPeriods < 2 * steps[name].manyBars));
  expect(growing.filter((name) => !GROW_WITH_THE_PERIOD.includes(name))).toEqual([]);
  expect(growing, 'the count sees a loop over each window').toContain('AVGDEV');
});
