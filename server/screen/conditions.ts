import { type Interval, type Outputs, WickworkError } from '@wickwork/sdk';
import { type JsonValue, type ScreenCondition, type ScreenOp, toJsonValue } from '@wickwork/sdk/client';
import { between, type Dataset, intervalOf, show, type Table, viewOf } from '@wickwork/sdk/engine';
import type { Caller } from '../accounts/caller.ts';
import type { Needs, Plan, Planner } from '../registry/plans.ts';
import type { Cut } from '../sandbox/cuts.ts';
import { sourceHint, type Term, Terms } from './terms.ts';

/** A value on the last bar, and on the one before. */
interface Reading {
  now: number;
  before: number;
}

/** No value is NaN, on which nothing holds. The crossings are those of `ta.crossOver` and `ta.crossUnder`. */
const TESTS: Record<ScreenOp, (a: Reading, b: Reading) => boolean> = {
  '>': (a, b) => a.now > b.now,
  '>=': (a, b) => a.now >= b.now,
  '<': (a, b) => a.now < b.now,
  '<=': (a, b) => a.now <= b.now,
  '==': (a, b) => a.now === b.now,
  crossesOver: (a, b) => a.before <= b.before && a.now > b.now,
  crossesUnder: (a, b) => a.before >= b.before && a.now < b.now,
};

/** All that a verdict reads of a result. */
export const lastTwoRows = ({ table }: Dataset): Cut => ({ from: Math.max(0, table.length - 2), marks: [] });

export const OPS = Object.keys(TESTS) as ScreenOp[];

interface Comparison {
  left: Term;
  op: ScreenOp;
  right: Term | number;
  text: string;
}

export interface Verdict {
  holds: boolean;
  /** The date of the bar that was judged. */
  date: number;
  values: Record<string, JsonValue>;
}

/** The conditions of a screen or an alert, checked and with their names resolved for a caller. */
export class Conditions {
  /** Each distinct indicator, once. */
  readonly plans: Plan[];
  readonly terms: Term[];
  /** What all the indicators read besides their own bars. */
  readonly needs: Needs;
  /** All conditions are about the same bars: of the given interval, else of the one that the indicators ask for. */
  readonly interval: Interval | undefined;
  readonly #comparisons: Comparison[];

  constructor(planner: Planner, caller: Caller, request: { where: readonly ScreenCondition[]; interval?: Interval }) {
    const terms = new Terms(planner, caller);
    this.#comparisons = request.where.map((condition) => comparisonOf(condition, terms));
    this.plans = terms.plans;
    this.terms = terms.all;
    const all = (kind: keyof Needs) => new Set(this.plans.flatMap(({ needs }) => [...needs[kind]]));
    this.needs = { symbols: all('symbols'), series: all('series') };
    this.interval = request.interval ?? ownInterval(this.plans);
  }

  /** Such as `RSI(14) < 30 and close > SMA(200)`. */
  get text(): string {
    return this.#comparisons.map(({ text }) => text).join(' and ');
  }

  /** Judges the last of the bars. `results` are those of `plans` on them, or their last two rows. */
  judge(bars: Table, results: readonly { outputs: Outputs }[]): Verdict {
    const lastTwo = viewOf(between(bars, Math.max(0, bars.length - 2), bars.length), false);
    const read = (term: Term | number): Reading => {
      if (typeof term === 'number') return { now: term, before: term };
      const values = 'source' in term ? lastTwo[term.source] : results[term.plan].outputs[term.output];
      return { now: values.at(-1) ?? Number.NaN, before: values.at(-2) ?? Number.NaN };
    };
    const values = Object.fromEntries(this.terms.map((term) => [term.label, toJsonValue(read(term).now, term.info)]));
    const holds = ({ left, op, right }: Comparison) =>
      // Two ENUMs may have their labels in different orders.
      left.info.labels && typeof right !== 'number'
        ? values[left.label] !== null && values[left.label] === values[right.label]
        : TESTS[op](read(left), read(right));
    return { holds: this.#comparisons.every(holds), date: lastTwo.date[lastTwo.length - 1], values };
  }
}

const invalid = (message: string) => new WickworkError('INVALID_REQUEST', message);

function comparisonOf(condition: ScreenCondition, terms: Terms): Comparison {
  const { op, value } = condition;
  const left = terms.add(condition);
  if (typeof value !== 'object') {
    return { left, op, right: constantOf(left, op, value), text: `${left.label} ${op} ${value}` };
  }
  const right = terms.add(value);
  const enums = [left, right].filter(({ info }) => info.labels);
  if (enums.length === 1 || (enums.length === 2 && op !== '=='))
    throw invalid(`${enums[0].label} is an ENUM. Compare it by == with one of its labels, or with another ENUM.`);
  return { left, op, right, text: `${left.label} ${op} ${right.label}` };
}

/** The number that stands for `value` in the term's series. */
function constantOf({ label, info }: Term, op: ScreenOp, value: number | boolean | string): number {
  if (info.labels) {
    const index = typeof value === 'string' && op === '==' ? info.labels.indexOf(value) : -1;
    if (index >= 0) return index;
    throw invalid(`${label} is an ENUM. Compare it by == with one of ${info.labels.map(show).join(', ')}.`);
  }
  if (typeof value === 'number') return value;
  if (info.valueType !== 'BOOLEAN')
    throw invalid(`${label} is a number, so it cannot be compared with ${show(value)}.${sourceHint(value)}`);
  if (typeof value === 'boolean' && op === '==') return Number(value);
  throw invalid(`${label} is a BOOLEAN. Compare it by == with true or false.`);
}

function ownInterval(plans: readonly Plan[]): Interval | undefined {
  const intervals = [...new Set(plans.flatMap(({ spec, params }) => intervalOf(spec, params) ?? []))];
  if (intervals.length <= 1) return intervals[0];
  throw invalid(`The indicators ask for different intervals (${intervals.join(', ')}). Choose one with "interval".`);
}
