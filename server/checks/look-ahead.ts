import type { Outputs } from '@wickwork/sdk';
import type { ChangedValue, Check } from '@wickwork/sdk/client';
import { type ResolvedParams, showDate } from '@wickwork/sdk/engine';
import { cutPoints } from './cut-points.ts';
import { slice } from './sample-data.ts';
import { agree, type Baseline, BUDGET_MS, type Subject, showValue, succeeded, typicalSize } from './subject.ts';

/** Code that reads only the past gives the very same bits. This allows for sums taken in another order. */
const TOLERANCE = 1e-9;
const MOST_VARIANTS = 4;
const CUTS_PER_VARIANT = 16;
const MOST_CHANGES = 200;

interface Trial extends Baseline {
  params: ResolvedParams;
  mostCuts: number;
}

/** Cuts the bars short at many points. A value that differs from the one with all the bars has looked ahead. */
export async function checkLookAhead(subject: Subject, baselines: readonly Baseline[]): Promise<Check> {
  const trials = [
    ...baselines.map((baseline) => ({ ...baseline, params: subject.defaults, mostCuts: Number.POSITIVE_INFINITY })),
    ...(await variantsOf(subject, baselines[0])),
  ];
  let compared = 0;
  let failed = 0;
  for (const trial of trials) {
    const { data, result, params, mostCuts } = trial;
    const cuts = cutPoints(result.outputs, data.table.length).slice(0, mostCuts);
    const cases = cuts.map((last) => ({ params, data: slice(data, 0, last + 1) }));
    const results = await subject.run(cases, (2 * BUDGET_MS) / trials.length);

    const sizes = Object.fromEntries(
      Object.entries(result.outputs).map(([name, values]) => [name, typicalSize(values)]),
    );
    const changes = results.flatMap((cut) => (succeeded(cut) ? changesIn(cut.outputs, trial, sizes) : []));
    if (changes.length > 0) return failure(subject, trial, changes);
    compared += results.filter(succeeded).length;
    failed += results.filter((cut) => cut && !succeeded(cut)).length;
  }

  const finding = `No value changed when later bars were dropped, at ${compared} cut points.`;
  if (failed > compared)
    return {
      id: 'look-ahead',
      status: 'warn',
      message: `${finding} It failed on ${failed} other cuts, so little could be compared.`,
    };
  if (compared < CUTS_PER_VARIANT)
    return { id: 'look-ahead', status: 'warn', message: `${finding} It is too slow for more to be tried.` };
  return { id: 'look-ahead', status: 'pass', message: finding };
}

/** A switch or a choice can turn on code that the defaults never reach. */
async function variantsOf(subject: Subject, { data }: Baseline): Promise<Trial[]> {
  const alternatives = Object.entries(subject.spec.params).flatMap(([name, param]) => {
    const others = param.type === 'BOOLEAN' ? [!param.default] : param.type === 'STRING' ? (param.choices ?? []) : [];
    return others
      .filter((value) => value !== param.default)
      .map((value, rank) => ({ rank, params: { ...subject.defaults, [name]: value } }));
  });
  const cases = alternatives
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MOST_VARIANTS)
    .map(({ params }) => ({ params, data }));
  const results = await subject.run(cases, BUDGET_MS / 2);
  return results.flatMap((result, i) =>
    succeeded(result) ? [{ ...cases[i], result, mostCuts: CUTS_PER_VARIANT }] : [],
  );
}

function changesIn(cut: Outputs, { data, result }: Trial, sizes: Record<string, number>): ChangedValue[] {
  const dates = data.table.column('date');
  const orNull = (value: number) => (Number.isNaN(value) ? null : value);
  return Object.entries(cut).flatMap(([output, before]) => {
    const after = result.outputs[output];
    const changes: ChangedValue[] = [];
    for (let i = 0; i < before.length && changes.length < MOST_CHANGES; i++) {
      if (agree(before[i], after[i], TOLERANCE, sizes[output] * 1e-3)) continue;
      changes.push({
        date: dates[i],
        output,
        before: orNull(before[i]),
        after: orNull(after[i]),
        cutDate: dates[before.length - 1],
      });
    }
    return changes;
  });
}

function failure(subject: Subject, { data, params }: Trial, found: ChangedValue[]): Check {
  const distinct = new Map(found.map((change) => [`${change.date} ${change.output}`, change]));
  const changes = [...distinct.values()].sort((a, b) => a.date - b.date).slice(0, MOST_CHANGES);
  const [{ date, output, before, after, cutDate }] = changes;
  const shown = (value: number | null) => {
    const { valueType, labels } = subject.spec.outputs[output];
    if (value === null) return 'no value';
    return valueType === 'BOOLEAN' ? String(value === 1) : (labels?.[value] ?? showValue(value));
  };
  const changed = Object.keys(params).filter((name) => params[name] !== subject.defaults[name]);
  const variant = changed.map((name) => ` With ${name} = ${params[name]}:`).join('');
  return {
    id: 'look-ahead',
    status: 'fail',
    message:
      `It reads later bars.${variant} The first bar that changed is bar ${data.table.column('date').indexOf(date)} (${showDate(date)}) of ${data.symbol}: ` +
      `"${output}" gave ${shown(before)} when the bars ended at ${showDate(cutDate)}, and ${shown(after)} with all of them.`,
    evidence: { symbol: data.symbol ?? '', params, changes },
  };
}
