import type { ColumnName, Columns } from '@wickwork/sdk';
import type { Check } from '@wickwork/sdk/client';
import { COLUMNS } from '@wickwork/sdk/engine';
import type { Case, CaseResult } from '../sandbox/sandbox.ts';
import { type SampleData, slice } from './sample-data.ts';
import { type Baseline, BUDGET_MS, boundsOf, type Subject, succeeded } from './subject.ts';

const BARS = 400;
const GAP_AT = 100;
const MOST_SHOWN = 5;

interface EdgeCase extends Case {
  title: string;
  /** An ordinary run on as many bars has a value on its last bar, and this one should too. */
  recovers?: boolean;
}

/** Tries the data that real markets and real users do produce. `known` are faults that other samples have shown. */
export async function checkEdgeCases(
  subject: Subject,
  baseline: Baseline,
  samples: SampleData,
  known: string[],
): Promise<Check> {
  const cases = [...oddBars(subject, baseline, samples), ...paramBounds(subject, baseline)];
  const results = await subject.run(cases, BUDGET_MS);
  const faults = [...known, ...cases.flatMap((edge, i) => faultOf(edge, results[i], baseline) ?? [])];
  const tried = results.filter(Boolean).length;
  const untried = tried < cases.length ? ` Only ${tried} of ${cases.length} cases could be tried in the time.` : '';

  if (faults.length === 0) {
    const message = `It handles no bars, one bar, flat prices, zero volume, tiny prices, gaps and each param at its bounds.${untried}`;
    return { id: 'edge-cases', status: untried ? 'warn' : 'pass', message: untried.trim() || message };
  }
  // A clear error on odd input is a blemish. Hanging on it is a danger to whoever runs it.
  const hangs = results.some(
    (result) => result && !succeeded(result) && ['TIMEOUT', 'OUT_OF_MEMORY'].includes(result.code),
  );
  const more = faults.length > MOST_SHOWN ? ` And ${faults.length - MOST_SHOWN} more.` : '';
  return {
    id: 'edge-cases',
    status: hangs ? 'fail' : 'warn',
    message: faults.slice(0, MOST_SHOWN).join(' ') + more + untried,
  };
}

function oddBars({ defaults: params }: Subject, { data }: Baseline, samples: SampleData): EdgeCase[] {
  const step = data.step ?? 0;
  const altered = (change: (value: number, name: ColumnName, bar: number) => number) => {
    const columns = COLUMNS.map((name) => [
      name,
      data.table
        .column(name)
        .subarray(0, BARS)
        .map((value, bar) => change(value, name, bar)),
    ]);
    return samples.of(Object.fromEntries(columns) as Columns, step);
  };
  const isPrice = (name: ColumnName) => name !== 'date' && name !== 'volume';
  const jumped = (value: number, name: ColumnName) =>
    name === 'date' ? value + 70 * step : isPrice(name) ? value / 2 : value;
  return [
    { title: 'no bars', params, data: slice(data, 0, 0) },
    { title: 'one bar', params, data: slice(data, 0, 1) },
    { title: 'flat prices', params, data: altered((value, name) => (isPrice(name) ? 100 : value)) },
    { title: 'zero volume', params, data: altered((value, name) => (name === 'volume' ? 0 : value)) },
    {
      title: 'tiny prices',
      params,
      data: altered((value, name) => (isPrice(name) ? value * 1e-9 : value)),
      recovers: true,
    },
    {
      title: 'a gap in time and price',
      params,
      data: altered((value, name, bar) => (bar < GAP_AT ? value : jumped(value, name))),
    },
    {
      title: 'a gap of one missing bar',
      params,
      data: altered((value, name, bar) => (bar === GAP_AT && name !== 'date' ? Number.NaN : value)),
      recovers: true,
    },
  ];
}

function paramBounds({ spec, defaults }: Subject, { data }: Baseline): EdgeCase[] {
  const bars = slice(data, 0, BARS);
  return Object.entries(spec.params).flatMap(([name, param]) => {
    return boundsOf(param).map((bound) => ({
      title: `${name} = ${bound}`,
      params: { ...defaults, [name]: bound },
      data: bars,
    }));
  });
}

function faultOf(
  { title, recovers }: EdgeCase,
  result: CaseResult | undefined,
  baseline: Baseline,
): string | undefined {
  if (!result) return undefined;
  if (!succeeded(result)) return `With ${title}: ${result.message.slice(0, 300).replace(/\.?$/, '.')}`;
  if (result.infinities > 0)
    return `With ${title}: ${result.infinities} values were Infinity, which counts as no value.`;
  const hasValues = (values: Float64Array) =>
    values.subarray(BARS - 50, BARS).filter((value) => !Number.isNaN(value)).length;
  const dead = Object.keys(result.outputs).find(
    (name) => hasValues(baseline.result.outputs[name]) > 25 && hasValues(result.outputs[name]) === 0,
  );
  return recovers && dead ? `With ${title}: "${dead}" has no values at the end, where it usually has.` : undefined;
}
