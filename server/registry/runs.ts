import { WickworkError } from '@wickwork/sdk';
import type { BatchResult, IndicatorCall, RunResult } from '@wickwork/sdk/client';
import {
  builtInNames,
  evaluate,
  findBuiltIn,
  intervalOf,
  type Runnable,
  type Scope,
  withInterval,
} from '@wickwork/sdk/engine';
import type { Caller } from '../accounts/caller.ts';
import { runCases } from '../sandbox/batches.ts';
import { type Cut, cutOutputs } from '../sandbox/cuts.ts';
import type { Case, CaseResult, Computed, Sandbox } from '../sandbox/sandbox.ts';
import type { Settings } from '../settings.ts';
import type { Datasets, LoadedDataset } from './datasets.ts';
import { type Drafts, programOf } from './drafts.ts';
import type { Plan, Planner } from './plans.ts';

/** On this few bars even the slowest built-in takes milliseconds, so it is not worth a crossing. On more it could stall the server. */
const IN_PROCESS_BARS = 5000;
const MOST_INDICATORS = 256;
/** The values, over all its results, that one call may give: 512 MB. */
const MOST_VALUES = 2 ** 26;

const BUILT_INS_ONLY: Scope = { custom: new Map(), findBuiltIn, builtInNames };

export interface RunParts {
  sandbox: Sandbox;
  bulkSandbox: Sandbox;
  planner: Planner;
  datasets: Datasets;
  drafts: Drafts;
  settings: Pick<Settings, 'timeoutMs'>;
}

/** Running indicators by name. A result's `dates` may be shared with the caller's bars or with a cache. */
export class Runs {
  readonly #parts: RunParts;

  constructor(parts: RunParts) {
    this.#parts = parts;
  }

  /** `input` is bars or `{ symbol, interval? }`. */
  async run(caller: Caller, name: string, input: unknown, params?: unknown): Promise<RunResult> {
    const plan = this.#parts.planner.byName(caller, name, params);
    return this.#execute(caller, plan, this.load(caller, plan, input));
  }

  /** Runs a source that has not been saved. */
  async preview(caller: Caller, source: string, input: unknown, params?: unknown): Promise<RunResult> {
    const draft = await this.#parts.drafts.prepare(caller, source);
    if (draft.kind !== 'indicator')
      throw new WickworkError(
        'INVALID_REQUEST',
        `${draft.spec.name} is a strategy, not an indicator. Run it as a backtest.`,
      );
    const plan = this.#parts.planner.unsaved(caller, programOf(draft), params);
    return this.#execute(caller, plan, this.load(caller, plan, input));
  }

  async runMany(caller: Caller, calls: readonly IndicatorCall[], input: unknown): Promise<RunResult[]> {
    if (calls.length > MOST_INDICATORS)
      throw new WickworkError(
        'TOO_LARGE',
        `One call can run at most ${MOST_INDICATORS} indicators, not ${calls.length}.`,
      );
    const plans = calls.map(({ name, params }) => this.#parts.planner.byName(caller, name, params));
    const spend = valueBudget();
    const results: RunResult[] = [];
    for (const plan of plans) {
      const data = this.load(caller, plan, input);
      spend(plan, data);
      results.push(await this.#execute(caller, plan, data));
      // Built-ins on few bars run on this thread, which others need too.
      await new Promise(setImmediate);
    }
    return results;
  }

  /** One failure does not fail the rest. */
  async runBatch(caller: Caller, name: string, inputs: readonly unknown[], params?: unknown): Promise<BatchResult[]> {
    const plan = this.#parts.planner.byName(caller, name, params);
    const spend = valueBudget();
    const loaded: { dates: Float64Array; interval: LoadedDataset['interval'] }[] = new Array(inputs.length);
    const results = await this.computeBatch(caller, plan, inputs.length, (index) => {
      const data = this.load(caller, plan, inputs[index]);
      spend(plan, data);
      loaded[index] = { dates: data.table.column('date'), interval: data.interval };
      return data;
    });
    return results.map((result, i) =>
      result instanceof WickworkError
        ? { error: result }
        : this.#resultOf(plan, loaded[i].dates, loaded[i].interval, result),
    );
  }

  load(caller: Caller, plan: Plan, input: unknown): LoadedDataset {
    return this.#parts.datasets.load(caller, input, plan.needs, intervalOf(plan.spec, plan.params));
  }

  async #execute(caller: Caller, plan: Plan, data: LoadedDataset): Promise<RunResult> {
    return this.#resultOf(plan, data.table.column('date'), data.interval, await this.compute(caller, plan, data));
  }

  /** The outputs alone, or with `cut` just their last rows. */
  async compute(caller: Caller, plan: Plan, data: LoadedDataset, cut?: Cut): Promise<Computed> {
    const isPlain = !plan.program && Object.values(plan.params).every((value) => typeof value !== 'object');
    const result =
      isPlain && data.table.length <= IN_PROCESS_BARS
        ? runBuiltIn(plan, data, cut)
        : (await this.#parts.sandbox.run(caller.name, plan, [caseOf(plan, data, cut)])).results[0];
    if (result instanceof WickworkError) throw result;
    return result;
  }

  /** `dataAt` is called as each series' turn comes. A `WickworkError` from it fails that series alone. */
  computeBatch(
    caller: Caller,
    plan: Plan,
    count: number,
    dataAt: (index: number) => LoadedDataset,
    cutOf?: (data: LoadedDataset) => Cut,
  ): Promise<CaseResult[]> {
    return runCases(this.#parts.bulkSandbox, caller.name, plan, count, (index) => {
      try {
        const data = dataAt(index);
        return caseOf(plan, data, cutOf?.(data));
      } catch (error) {
        if (error instanceof WickworkError) return error;
        throw error;
      }
    });
  }

  #resultOf(
    { spec, owner, version, params }: Plan,
    dates: Float64Array,
    interval: LoadedDataset['interval'],
    computed: Computed,
  ): RunResult {
    const { outputs, offsets, logs, elapsedMs } = computed;
    const { timeoutMs } = this.#parts.settings;
    return {
      name: spec.name,
      owner,
      version,
      spec,
      params: withInterval(spec, params, interval),
      interval,
      dates,
      outputs,
      offsets,
      logs,
      elapsedMs,
      timeoutMs,
    };
  }
}

function caseOf({ spec, params }: Plan, data: LoadedDataset, cut: Cut | undefined): Case {
  return { params: withInterval(spec, params, data.interval), data, cut };
}

function runBuiltIn({ spec, params }: Plan, data: LoadedDataset, cut: Cut | undefined): CaseResult {
  const began = performance.now();
  try {
    const whole = evaluate(findBuiltIn(spec.name) as Runnable, params, data, BUILT_INS_ONLY);
    return {
      ...whole,
      ...cutOutputs(whole.outputs, cut),
      logs: [],
      elapsedMs: performance.now() - began,
    };
  } catch (error) {
    // A built-in throws a RangeError for params that are each in range but do not go together.
    const code = error instanceof WickworkError ? error.code : error instanceof RangeError && 'INVALID_PARAMS';
    if (!code) throw error;
    return new WickworkError(code, `${spec.name} failed: ${(error as Error).message}`);
  }
}

function valueBudget(): (plan: Plan, data: LoadedDataset) => void {
  let values = 0;
  return ({ spec }, { table }) => {
    values += table.length * Object.keys(spec.outputs).length;
    if (values > MOST_VALUES)
      throw new WickworkError('TOO_LARGE', `One call can give at most ${MOST_VALUES} values. Split it into several.`);
  };
}
