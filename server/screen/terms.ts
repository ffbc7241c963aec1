import { type OutputInfo, type ParamInput, type Source, WickworkError } from '@wickwork/sdk';
import type { ScreenTerm } from '@wickwork/sdk/client';
import { outputName, SOURCES } from '@wickwork/sdk/engine';
import type { Caller } from '../accounts/caller.ts';
import type { Plan, Planner } from '../registry/plans.ts';

/** A series that conditions read: a column of the bars, or an output of the plan at the index `plan`. */
export type Term = { label: string; info: OutputInfo } & ({ source: Source } | { plan: number; output: string });

/** Gathers the distinct terms of some conditions, and the distinct indicators behind them, however each is spelled. */
export class Terms {
  readonly #planner: Planner;
  readonly #caller: Caller;
  readonly #plans = new Map<string, Plan>();
  readonly #terms = new Map<string, Term>();

  constructor(planner: Planner, caller: Caller) {
    this.#planner = planner;
    this.#caller = caller;
  }

  get plans(): Plan[] {
    return [...this.#plans.values()];
  }

  get all(): Term[] {
    return [...this.#terms.values()];
  }

  add(given: ScreenTerm): Term {
    if ('source' in given) {
      const { source } = given;
      const info = { label: source, valueType: source === 'volume' ? 'NUMBER' : 'PRICE', plot: 'line' } as const;
      return this.#keep(source, { label: source, info, source });
    }
    const plan = this.#planOf(given);
    const output = outputName(plan.spec, given.output);
    const key = JSON.stringify([plan.program?.label ?? plan.spec.name, plan.params]);
    this.#plans.set(key, plan);
    return this.#keep(`${key} ${output}`, {
      label: labelOf(plan, output),
      info: plan.spec.outputs[output],
      plan: [...this.#plans.keys()].indexOf(key),
      output,
    });
  }

  #planOf({ name, params }: Exclude<ScreenTerm, { source: Source }>): Plan {
    try {
      return this.#planner.byName(this.#caller, name, params);
    } catch (error) {
      const hint = sourceHint(name);
      if (!(hint && error instanceof WickworkError && error.code === 'NOT_FOUND')) throw error;
      throw new WickworkError('NOT_FOUND', `${error.message}${hint}`);
    }
  }

  #keep(key: string, term: Term): Term {
    const known = this.#terms.get(key);
    if (known) return known;
    // Two versions of a plugin read alike.
    const taken = this.all.map(({ label }) => label);
    let { label } = term;
    for (let n = 2; taken.includes(label); n++) label = `${term.label} #${n}`;
    const kept = { ...term, label };
    this.#terms.set(key, kept);
    return kept;
  }
}

/** For a column's name where something else belongs. */
export function sourceHint(given: unknown): string {
  const source = SOURCES.find((name) => name === String(given).toLowerCase());
  return source ? ` For the bars' ${source}, write { "source": "${source}" }.` : '';
}

/** Such as `RSI(14)`, `SMA(20, volume)` or `MACD(12, 26, 9).signal`. A source is left out while it is the default. */
function labelOf({ spec, params }: Plan, output: string): string {
  const shown = Object.entries(spec.params).flatMap(([name, param]) =>
    param.type === 'SOURCE' && params[name] === param.default ? [] : [params[name]],
  );
  return callText(spec.name, shown, Object.keys(spec.outputs).length > 1 ? output : undefined);
}

function callText(name: string, params: (ParamInput | undefined)[], output: string | undefined): string {
  return `${name}${params.length > 0 ? `(${params.map(paramText).join(', ')})` : ''}${output ? `.${output}` : ''}`;
}

function paramText(param: ParamInput | undefined): string {
  if (typeof param !== 'object') return String(param);
  if ('symbol' in param) return `${param.symbol}.${param.column}`;
  return callText(param.name, Object.values(param.params ?? {}), param.output);
}
