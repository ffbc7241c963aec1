import type { Outputs, ParamSpec, ParamValue } from '@wickwork/sdk';
import type { ChangedValue, Check } from '@wickwork/sdk/client';
import { type ResolvedParams, showDate } from '@wickwork/sdk/engine';
import { cutPoints, everyBar } from './cut-points.ts';
import { slice } from './sample-data.ts';
import {
  agree,
  type Baseline,
  BUDGET_MS,
  boundsOf,
  type Subject,
  showValue,
  succeeded,
  typicalSize,
} from './subject.ts';

/** Code that reads only the past gives the very same bits. This allows for sums taken in another order. */
const TOLERANCE = 1e-9;
const MOST_VARIANTS = 6;
/** How long cutting at bar after bar may go on. */
const SWEEP_MS = 60;
const CUTS_PER_VARIANT = 16;
const MOST_CHANGES = 200;

interface Trial extends Baseline {
  params: ResolvedParams;
  /** The bars to cut after. */
  cuts: number[];
  budgetMs: number;
}

/** Cuts the bars short at many points. A value that differs from the one with all the bars has looked ahead. */
export async function checkLookAhead(subject: Subject, baselines: readonly Baseline[]): Promise<Check> {
  const { defaults: params } = subject;
  const [first] = baselines;
  const trials: Trial[] = [
    ...baselines.map((baseline) => ({ ...baseline, params, cuts: cutPoints(baseline), budgetMs: BUDGET_MS / 2 })),
    ...(await variantsOf(subject, first)),
    { ...first, params, cuts: everyBar(first), budgetMs: SWEEP_MS },
  ];
  let compared = 0;
  let failed = 0;
  let withheld = 0;
  for (const trial of trials) {
    const cases = trial.cuts.map((last) => ({ params: trial.params, data: slice(trial.data, 0, last + 1) }));
    const results = await subject.run(cases, trial.budgetMs);
    const cuts = results.filter(succeeded).map(({ outputs }) => outputs);
    const sizes = Object.fromEntries(
      Object.entries(trial.result.outputs).map(([name, values]) => [name, typicalSize(values)]),
    );
    const changed = cuts
      .map((outputs) => ({ outputs, changes: changesIn(outputs, trial, sizes) }))
      .filter(({ changes }) => changes.length > 0);
    if (changed.some(({ outputs }) => !isWithheld(outputs, trial)))
      return failure(
        subject,
        trial,
        changed.flatMap(({ changes }) => changes),
      );
    withheld = Math.max(withheld, ...changed.map(({ outputs }) => Object.values(outputs)[0].length));
    compared += cuts.length;
    failed += results.filter((cut) => cut && !succeeded(cut)).length;
  }

  if (withheld > 0) {
    const message = `Given only ${withheld} bars it has no values at all, though with more it has some on those bars. No other value changed, at ${compared} cut points.`;
    return { id: 'look-ahead', status: 'warn', message };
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

/**
 * Whether a cut shows only a guard such as `if (bars.length < 30) return []`: it has no values, and the full run is
 * an ordinary series. A rare signal, or a start that is filled in backwards with one value, is not that.
 */
function isWithheld(cut: Outputs, { result }: Trial): boolean {
  const isOrdinary = (values: Float64Array) =>
    values[0] !== values[1] && values.filter(Number.isNaN).length < values.length / 2;
  return Object.entries(cut).every(([name, values]) => values.every(Number.isNaN) && isOrdinary(result.outputs[name]));
}

/** A switch, a choice or a number at its bound can turn on code that the defaults never reach. */
async function variantsOf(subject: Subject, { sample, data }: Baseline): Promise<Trial[]> {
  const alternatives = Object.entries(subject.spec.params).flatMap(([name, param]) => {
    return otherValues(param)
      .filter((value) => value !== param.default)
      .map((value, rank) => ({ rank, params: { ...subject.defaults, [name]: value } }));
  });
  const cases = alternatives
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MOST_VARIANTS)
    .map(({ params }) => ({ params, data }));
  const results = await subject.run(cases, BUDGET_MS / 2);
  return results.flatMap((result, i) => {
    if (!succeeded(result)) return [];
    const variant = { ...cases[i], sample, result };
    return [{ ...variant, cuts: cutPoints(variant).slice(0, CUTS_PER_VARIANT), budgetMs: BUDGET_MS / MOST_VARIANTS }];
  });
}

function otherValues(param: ParamSpec): readonly ParamValue[] {
  if (param.type === 'BOOLEAN') return [!param.default];
  return param.type === 'STRING' ? (param.choices ?? []) : boundsOf(param).toReversed();
}

function changesIn(cut: Outputs, { data, result }: Trial, sizes: Record<string, number>): ChangedValue[] {
  const dates = data.table.column('date');
  const orNull = (value: number) => (Number.isNaN(value) ? null : value);
  const most = MOST_CHANGES / Object.keys(cut).length;
  return Object.entries(cut).flatMap(([output, before]) => {
    const after = result.outputs[output];
    const changes: ChangedValue[] = [];
    for (let i = 0; i < before.length && changes.length < most; i++) {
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

function failure(subject: Subject, { sample, data, params }: Trial, found: ChangedValue[]): Check {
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
      `It reads later bars.${variant} The first bar that changed is bar ${data.table.column('date').indexOf(date)} (${showDate(date)}) of ${sample}: ` +
      `"${output}" gave ${shown(before)} when the bars ended at ${showDate(cutDate)}, and ${shown(after)} with all of them.`,
    evidence: { symbol: sample, params, changes },
  };
}
