import type { Check } from '@wickwork/sdk/client';
import { slice } from './sample-data.ts';
import {
  agree,
  type Baseline,
  BUDGET_MS,
  count,
  firstValueIn,
  type Subject,
  succeeded,
  typicalSize,
} from './subject.ts';

/** Two runs count as settled on the same values once they are within 0.01% of each other. */
const TOLERANCE = 1e-4;
const LATE_START = 101;

/** Finds the first value, and how long it takes to forget where its history began. */
export async function checkWarmup(subject: Subject, { data, result }: Baseline): Promise<Check> {
  const check = (status: Check['status'], message: string): Check => ({ id: 'warmup', status, message });
  const { length } = data.table;
  const firsts = Object.entries(result.outputs).map(([name, values]) => ({
    name,
    first: firstValueIn(values),
  }));
  const empty = firsts.find(({ first }) => first < 0);
  if (empty) return check('warn', `"${empty.name}" has no value on any of ${count(length)} sample bars.`);

  const first = Math.max(...firsts.map((output) => output.first));
  const { warmup } = subject.spec;
  const misdeclared = warmup !== undefined && warmup !== first;
  const opening = `The first value is at bar ${first}${misdeclared ? `, but spec.warmup says ${warmup}` : ''}.`;

  const [late] = await subject.run([{ params: subject.defaults, data: slice(data, LATE_START, length) }], BUDGET_MS);
  if (!succeeded(late)) return check('warn', `${opening} It failed when its history began later: ${late?.message}`);
  const lastDifferences = Object.entries(result.outputs).map(([name, values]) => {
    const scale = typicalSize(values);
    return late.outputs[name].findLastIndex((value, i) => !agree(value, values[LATE_START + i], TOLERANCE, scale));
  });
  const settled = Math.max(...lastDifferences) + 1;

  const available = length - LATE_START;
  if (settled > available * 0.9) {
    return check(
      'warn',
      `${opening} After ${count(available)} bars its values still depend on where history began, as a running total's do.`,
    );
  }
  return check(
    misdeclared ? 'warn' : 'pass',
    `${opening} After ${count(settled)} bars its values no longer depend on where history began (to 0.01%).`,
  );
}
