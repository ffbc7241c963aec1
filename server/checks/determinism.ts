import type { Check } from '@wickwork/sdk/client';
import type { CaseResult } from '../sandbox/sandbox.ts';
import { agree, type Baseline, BUDGET_MS, type Subject, showValue, succeeded } from './subject.ts';

const OTHER_SEED = 20_240_101;

/** Runs it again on the same bars, and once more with other random numbers. */
export async function checkDeterminism(subject: Subject, baseline: Baseline): Promise<Check> {
  const same = { params: subject.defaults, data: baseline.data };
  const [again, reseeded] = await subject.run([same, { ...same, seed: OTHER_SEED }], 2 * BUDGET_MS);

  const unsteady = differenceFrom(baseline, again);
  if (unsteady)
    return { id: 'determinism', status: 'fail', message: `A second run on the same bars differed: ${unsteady}` };
  const random = differenceFrom(baseline, reseeded);
  if (random) {
    const message = `Its values depend on Math.random. That is seeded alike on every run, so results repeat, but with another seed ${random}`;
    return { id: 'determinism', status: 'warn', message };
  }
  return {
    id: 'determinism',
    status: 'pass',
    message: 'The same bars gave the same values each time, whatever the random seed.',
  };
}

function differenceFrom({ result }: Baseline, other: CaseResult | undefined): string | undefined {
  if (!succeeded(other)) return other?.message;
  for (const [name, values] of Object.entries(result.outputs)) {
    const bar = values.findIndex((value, i) => !agree(value, other.outputs[name][i], 0));
    if (bar >= 0)
      return `"${name}" at bar ${bar} went from ${showValue(values[bar])} to ${showValue(other.outputs[name][bar])}.`;
  }
  return undefined;
}
