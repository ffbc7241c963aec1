import type { ColumnName, IndicatorInfo, PluginInfo } from '@wickwork/sdk';
import {
  type BacktestData,
  type Dataset,
  type Ledger,
  lastDateOf,
  MOST_REJECTIONS,
  MOST_TRADES,
  MOST_WAITING_ORDERS,
  type ResolvedParams,
  type Terms,
  timelineOf,
} from '@wickwork/sdk/engine';
import { LRUCache } from 'lru-cache';
import type { Compiled } from '../compile/compiled.ts';
import { type CaseResult, fitsLog, nonsense, parseAnswer, readCases } from './answers.ts';
import type { Cut } from './cuts.ts';
import { explain } from './failures.ts';
import { type JobTaker, jobOf, type Load, type Outcome, type SandboxSettings } from './jobs.ts';
import { TRADE_VALUES, unpackLedger } from './ledger-block.ts';
import { Block, packIndicators, packNames } from './packing.ts';
import { type Program, withDependencies } from './program.ts';
import type { Failure, Task } from './protocol.ts';
import { backtestAnswerSchema, describeAnswerSchema, runAnswerSchema } from './replies.ts';

export type { CaseResult, Computed } from './answers.ts';

/** An indicator to run, and the custom indicators that its caller named as sources (by `nameKey`). */
export interface Call {
  spec: IndicatorInfo;
  /** None for a built-in. */
  program?: Program;
  sources?: ReadonlyMap<string, Program>;
}

export interface Case {
  params: ResolvedParams;
  data: Dataset;
  /** Seeds `Math.random`. Only the determinism check varies it. */
  seed?: number;
  /** Without it, every row comes back. */
  cut?: Cut;
}

export interface Crossing {
  results: CaseResult[];
  elapsedMs: number;
}

/** A strategy to play over some bars. */
export interface Trial {
  program: Program<PluginInfo>;
  data: BacktestData;
  terms: Terms;
  /** For the whole backtest. Each indicator in it has the ordinary limit too. */
  timeoutMs: number;
  /** Seeds `Math.random`. Only the determinism check varies it. */
  seed?: number;
}

export interface Played extends Ledger {
  dates: Float64Array;
  logs: string[];
  elapsedMs: number;
}

/** Runs plugins in the pool's isolates, and checks what comes back. */
export class Sandbox {
  readonly #pool: JobTaker;
  readonly #settings: SandboxSettings;
  /** The columns that each indicator has been seen to read. The others need not cross. */
  readonly #columnsRead = new LRUCache<string, Set<ColumnName>>({ max: 10_000 });

  constructor(pool: JobTaker, settings: SandboxSettings) {
    this.#pool = pool;
    this.#settings = settings;
  }

  /** How many jobs one user can have under way at once. */
  get share(): number {
    return this.#pool.share;
  }

  get timeoutMs(): number {
    return this.#settings.timeoutMs;
  }

  /** Evaluates a plugin's module and gives its spec, unchecked. */
  async describe(user: string, compiled: Compiled): Promise<{ kind: 'indicator' | 'strategy'; spec?: unknown }> {
    const setting = {
      ...this.#settings,
      label: 'The plugin',
      program: compiled,
      programs: [],
      landmarks: ['spec', 'getIndicatorSpec'],
    };
    const outcome = await this.#perform(user, [compiled], { kind: 'describe', hash: compiled.hash });
    if (outcome.type === 'stopped') throw explain(outcome.failure, setting, outcome.logs);
    const answer = parseAnswer(outcome.answer, describeAnswerSchema, setting.label);
    if ('failure' in answer) throw explain(answer.failure, setting, answer.logs);
    return answer;
  }

  /**
   * Runs the cases in one crossing, under one time limit for them all. It throws when the crossing as a whole
   * is stopped; a case that fails by itself has its error in its place.
   */
  async run(user: string, call: Call, cases: readonly Case[]): Promise<Crossing> {
    const { spec, program, sources = new Map<string, Program>() } = call;
    const programs = withDependencies([...(program ? [program] : []), ...sources.values()]);
    const toError = (failure: Failure, logs: string[]) =>
      explain(failure, { ...this.#settings, label: spec.name, program, programs, landmarks: ['computeSeries'] }, logs);
    const indicator = program?.hash ?? spec.name;
    const lengths = cases.map(({ data, cut }) => data.table.length - (cut?.from ?? 0));
    const values = lengths.reduce((sum, length) => sum + length, 0) * Object.keys(spec.outputs).length;

    const attempt = async (wanted: Set<ColumnName> | undefined, timeoutMs: number): Promise<Crossing> => {
      const block = new Block(wanted);
      const task: Task = {
        kind: 'run',
        indicators: packIndicators(programs),
        target: program ? programs.indexOf(program) : spec.name,
        sources: packNames(sources, programs),
        cases: cases.map(({ params, data, seed = 1, cut }) => ({
          cut,
          params,
          data: block.addDataset(data),
          now: lastDateOf(data.table) || 0,
          seed,
        })),
      };
      const outcome = await this.#perform(user, programs, task, {
        columns: block.columns,
        timeoutMs,
        answers: cases.length,
        values,
      });
      if (outcome.type === 'stopped') {
        // It may have gone astray only because a column was missing, so the next run gets them all.
        this.#columnsRead.delete(indicator);
        throw toError(outcome.failure, outcome.logs);
      }

      const answer = parseAnswer(outcome.answer, runAnswerSchema, spec.name);
      if (
        !fitsLog(
          answer.cases.flatMap(({ logs }) => logs),
          this.#settings,
        )
      )
        throw nonsense(spec.name);
      if (!wanted || answer.read.some((name) => !wanted.has(name)))
        this.#columnsRead.set(indicator, new Set([...(this.#columnsRead.get(indicator) ?? []), ...answer.read]));
      if (answer.read.some((name) => block.heldBack.has(name)))
        return attempt(undefined, Math.max(timeoutMs - outcome.elapsedMs, timeoutMs / 4));
      const results = readCases(answer, outcome, spec, lengths, toError);
      return { results, elapsedMs: outcome.elapsedMs };
    };
    return attempt(this.#columnsRead.get(indicator), this.#settings.timeoutMs);
  }

  /** Runs a whole backtest in one crossing. */
  async backtest(user: string, trial: Trial, signal?: AbortSignal): Promise<Played> {
    const { program, data, terms, timeoutMs, seed = 1 } = trial;
    const label = program.spec.name;
    const programs = withDependencies(program.uses.values());
    const setting = { ...this.#settings, timeoutMs, label, program, programs, landmarks: ['onBar', 'onSchedule'] };
    const dates = timelineOf(data.markets, terms.from);
    const symbols = data.markets.map(({ symbol }) => symbol);
    const block = new Block();
    const task: Task = {
      kind: 'backtest',
      hash: program.hash,
      indicators: packIndicators(programs),
      uses: packNames(program.uses, programs),
      markets: data.markets.map((market) => ({ ...block.addMarket(market), symbol: market.symbol })),
      ...block.addOthers(data),
      terms,
      seed,
      indicatorTimeoutMs: this.#settings.timeoutMs,
    };
    const outcome = await this.#perform(
      user,
      [program, ...programs],
      task,
      {
        columns: block.columns,
        timeoutMs,
        values: dates.length + MOST_TRADES * TRADE_VALUES,
        records: MOST_WAITING_ORDERS + MOST_REJECTIONS + symbols.length,
      },
      signal,
    );
    if (outcome.type === 'stopped') throw explain(outcome.failure, setting, outcome.logs);

    const answer = parseAnswer(outcome.answer, backtestAnswerSchema, label);
    if (!fitsLog(answer.logs, this.#settings)) throw nonsense(label);
    if ('failure' in answer) throw explain(answer.failure, setting, answer.logs);
    const { books, logs } = answer;
    const columns = unpackLedger(outcome.block, dates.length, symbols);
    const named = [...books.openPositions, ...books.openOrders, ...books.rejectedOrders];
    if (!columns || named.some(({ symbol }) => !symbols.includes(symbol))) throw nonsense(label);
    return { ...books, ...columns, dates, logs, elapsedMs: outcome.elapsedMs };
  }

  #perform(
    user: string,
    modules: readonly Compiled[],
    task: Task,
    load?: Load,
    signal?: AbortSignal,
  ): Promise<Outcome> {
    return this.#pool.perform(user, jobOf(this.#settings, user, modules, task, load), signal);
  }
}
