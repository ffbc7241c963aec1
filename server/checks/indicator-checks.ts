import { WickworkError } from '@wickwork/sdk';
import type { Check } from '@wickwork/sdk/client';
import { type Dataset, intervalOf, resolveParams } from '@wickwork/sdk/engine';
import { NOT_TRIED, runCases } from '../sandbox/batches.ts';
import { withDependencies } from '../sandbox/program.ts';
import type { Call, CaseResult, Sandbox } from '../sandbox/sandbox.ts';
import type { Settings } from '../settings.ts';
import { checkDeterminism } from './determinism.ts';
import { checkEdgeCases } from './edge-cases.ts';
import { checkLookAhead } from './look-ahead.ts';
import { SampleData, suits } from './sample-data.ts';
import { checkSpeed } from './speed.ts';
import { type Baseline, type Subject, succeeded } from './subject.ts';
import { checkWarmup } from './warmup.ts';

/** Puts an indicator through every check. It throws, and so refuses the save, if the indicator fails on ordinary bars. */
export async function checkIndicator(
  sandbox: Sandbox,
  user: string,
  call: Call,
  settings: Pick<Settings, 'timeoutMs' | 'maxBars'>,
): Promise<Check[]> {
  const subject = subjectOf(sandbox, user, call);
  const samples = new SampleData([
    call.spec,
    ...withDependencies(call.program?.uses.values() ?? []).map(({ spec }) => spec),
  ]);
  const { baselines, faults } = await runOnOrdinaryBars(
    subject,
    samples,
    async (data) => (await sandbox.run(user, call, [{ params: subject.defaults, data }])).results[0],
  );
  const [baseline] = baselines;
  return [
    await checkLookAhead(subject, baselines),
    await checkDeterminism(subject, baseline),
    await checkEdgeCases(subject, baseline, samples, faults),
    await checkWarmup(subject, baseline),
    await checkSpeed(subject, baseline, samples, settings),
  ];
}

function subjectOf(sandbox: Sandbox, user: string, call: Call): Subject {
  return {
    spec: call.spec,
    defaults: resolveParams(call.spec),
    async run(cases, budgetMs) {
      const results = await runCases(sandbox, user, call, cases.length, (index) => cases[index], { budgetMs });
      return results.map((result) => (result === NOT_TRIED ? undefined : result));
    },
  };
}

/**
 * Daily and intraday bars both, since a plugin may peek at the rest of its day. Bars that are too long for
 * a timeframe that it needs are no fault of its own, and shorter ones are tried instead.
 */
async function runOnOrdinaryBars(
  subject: Subject,
  samples: SampleData,
  run: (data: Dataset) => Promise<CaseResult>,
): Promise<{ baselines: Baseline[]; faults: string[] }> {
  const interval = intervalOf(subject.spec, subject.defaults);
  const baselines: Baseline[] = [];
  const faults: string[] = [];
  let refusal = new WickworkError('INVALID_BARS', 'No sample bars suit it.');

  for (const load of [() => samples.daily(), () => samples.intraday('15m'), () => samples.intraday('1m')]) {
    const { symbol: sample = '', ...bars } = load();
    // Under its own name, a plugin could read that symbol here without declaring it, and then fail on any other.
    const data = { ...bars, symbol: `(${sample})` };
    if (!suits(data.step ?? 0, interval)) continue;
    const result = await run(data);
    if (succeeded(result)) baselines.push({ sample, data, result });
    else if (result.code === 'INVALID_BARS') refusal = result;
    else if (baselines.length === 0) throw result;
    else faults.push(`With intraday bars: ${result.message}`);
    if (baselines.length > 0 && sample !== 'AAPL') break;
  }
  if (baselines.length === 0) throw refusal;
  return { baselines, faults };
}
