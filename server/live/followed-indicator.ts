import { type IndicatorInfo, type Interval, type Outputs, WickworkError } from '@wickwork/sdk';
import { type IndicatorCall, type LiveIndicator, toJsonValue } from '@wickwork/sdk/client';
import { valueAt } from '@wickwork/sdk/engine';
import type { Caller } from '../accounts/caller.ts';
import type { MarketData } from '../market/market.ts';
import type { Plan } from '../registry/plans.ts';
import type { Registry } from '../registry/registry.ts';
import { stampOf } from './stamps.ts';
import { Tail } from './tail.ts';

export interface LiveParts {
  market: MarketData;
  registry: Pick<Registry, 'planner' | 'runs' | 'changes'>;
}

export interface IndicatorNews {
  indicator: LiveIndicator;
  reload: boolean;
}

/** One indicator of a subscription. Its name means whatever it would to a fresh run. */
export class FollowedIndicator {
  readonly #parts: LiveParts;
  readonly #call: IndicatorCall;
  readonly #tail: Tail;
  #plan: Plan;

  constructor(parts: LiveParts, caller: Caller, call: IndicatorCall, from?: number) {
    this.#parts = parts;
    this.#call = call;
    this.#tail = new Tail(from);
    this.#plan = parts.registry.planner.byName(caller, call.name, call.params);
  }

  /** Looks its name up again. Throws if what it has been running was revoked, even if the name now means an older version. */
  replan(caller: Caller): void {
    const { planner } = this.#parts.registry;
    for (const label of this.#versions) planner.byName(caller, label, undefined);
    this.#plan = planner.byName(caller, this.#call.name, this.#call.params);
  }

  reads(kind: keyof MarketData, name: string): boolean {
    return this.#plan.needs[kind].has(name);
  }

  /** Changes with its code, and with the other symbols and the series that it reads. */
  stamp(caller: Caller): string {
    const { market } = this.#parts;
    const stamps = (kind: keyof MarketData) =>
      [...this.#plan.needs[kind]].map((name) => stampOf(market[kind].reader, caller, name));
    return [...this.#versions, ...stamps('symbols'), ...stamps('series')].join();
  }

  /** Takes the data as it is now, and gives the function that runs on it. */
  prepare(caller: Caller, input: { symbol: string; interval?: Interval }): () => Promise<IndicatorNews> {
    const { runs } = this.#parts.registry;
    const plan = this.#plan;
    const identity = { name: plan.spec.name, owner: plan.owner, version: plan.version };
    const data = runs.load(caller, plan, input);
    return async () => {
      try {
        const cut = this.#tail.cutOf(data.table);
        const { outputs, sums } = await runs.compute(caller, plan, data, cut);
        const { rows, reload } = this.#tail.advance(cut, sums);
        const points = rows.map((row) => ({
          date: valueAt(data.table, 'date', row),
          values: valuesAt(plan.spec, outputs, row - cut.from),
        }));
        return { indicator: { ...identity, values: points[points.length - 1].values, points }, reload };
      } catch (error) {
        if (!(error instanceof WickworkError)) throw error;
        const { code, message } = error;
        return { indicator: { ...identity, values: {}, points: [], error: { code, message } }, reload: false };
      }
    };
  }

  get #versions(): string[] {
    const { program, sources } = this.#plan;
    return [...(program ? [program] : []), ...sources.values()].map(({ label }) => label);
  }
}

function valuesAt(spec: IndicatorInfo, outputs: Outputs, row: number): LiveIndicator['values'] {
  return Object.fromEntries(
    Object.entries(outputs).map(([name, values]) => [name, toJsonValue(values[row], spec.outputs[name])]),
  );
}
