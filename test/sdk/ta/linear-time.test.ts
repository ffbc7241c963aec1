import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { builtIns } from '@wickwork/sdk/engine';
import { expect, test } from 'vitest';

/** These weigh each value of a window anew as the window moves, which no running total can do. */
const GROW_WITH_THE_PERIOD = ['ALMA', 'AVGDEV', 'CCI'];

const script = fileURLToPath(new URL('count-steps.ts', import.meta.url));
// Optimised code miscounts calls, and when it takes over is a matter of timing.
const steps = JSON.parse(execFileSync(process.execPath, ['--no-opt', '--no-maglev', script], { encoding: 'utf8' }));
const names = builtIns().map(({ spec }) => spec.name);

test('four times the bars take about four times the steps', () => {
  expect(names.filter((name) => !(steps[name].manyBars < 4.6 * steps[name].fewBars))).toEqual([]);
});

test('ten times the period takes less than three times the steps, where the formula allows', () => {
  // A search of a sorted window about doubles, and a loop over the window grows tenfold.
  const growing = names.filter((name) => !(steps[name].longPeriods < 3 * steps[name].manyBars));
  expect(growing.filter((name) => !GROW_WITH_THE_PERIOD.includes(name))).toEqual([]);
  expect(growing, 'the count sees a loop over each window').toContain('AVGDEV');
});
