import { type ColumnName, type IndicatorInfo, type Outputs, type PluginInfo, WickworkError } from '@wickwork/sdk';
import {
  type BacktestData,
  checkRange,
  type Dataset,
  type Evaluation,
  type Ledger,
  MOST_REJECTIONS,
  MOST_TRADES,
  MOST_WAITING_ORDERS,
  type ResolvedParams,
  type Terms,
  timelineOf,
} from '@wickwork/sdk/engine';
import { LRUCache } from 'lru-cache';
import type { z } from 'zod';
import type { Compiled } from '../compile/compiled.ts';
import type { Settings } from '../settings.ts';
import { explain, type FailureSetting } from './failures.ts';
import { TRADE_VALUES, unpackLedger } from './ledger-block.ts';
import { Block, packIndicators, packNames } from './packing.ts';
import type { RunnerPool } from './pool.ts';
import { type Program, withDependencies } from './program.ts';
import { type Failure, LONGEST_MESSAGE, LONGEST_STACK, type RunAnswer, type Task } from './protocol.ts';
import { backtestAnswerSchema, describeAnswerSchema, runAnswerSchema } from './replies.ts';
import type { Outcome } from './runner-process.ts';

export type SandboxSettings = Pick<Settings, 'timeoutMs' | 'memoryMb' | 'maxLogLines' | 'maxLogKb' | 'imports'>;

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
}

export interface Computed extends Evaluation {
  logs: string[];
  /** Its share of the time that the isolate ran for. */
  elapsedMs: number;
}

export type CaseResult = Computed | WickworkError;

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

/** The JSON of an order or a position is never longer. */
const RECORD_CHARACTERS = 600;
/** Room in a reply for a spec, or for the parts that do not grow with the cases. */
const REPLY_BASE_BYTES = 2 ** 20;
/** A character takes at most six bytes in JSON, and an answer is JSON within JSON. */
const BYTES_PER_CHARACTER = 7;

const nonsense = (label: string) =>
  new WickworkError('PLUGIN_ERROR', `${label} failed: its runner sent back something malformed.`);

/** Runs plugins in the pool's isolates, and checks what comes back. */
export class Sandbox {
  readonly #pool: RunnerPool;
  readonly #settings: SandboxSettings;
  /** The columns that each indicator has been seen to read. The others need not cross. */
  readonly #columnsRead = new LRUCache<string, Set<ColumnName>>({ max: 10_000 });

  constructor(pool: RunnerPool, settings: SandboxSettings) {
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
    if ('failure' in answer) throw explain(answer.failure, setting);
    return answer;
  }

  /**
   * Runs the cases in one crossing, under one time limit for them all. It throws when the crossing as a whole
   * is stopped; a case that fails by itself has its error in its place.
   */
  async run(user: string, call: Call, cases: readonly Case[]): Promise<Crossing> {
    const { spec, program, sources = new Map<string, Program>() } = call;
    const programs = withDependencies([...(program ? [program] : []), ...sources.values()]);
    const setting: FailureSetting = {
      ...this.#settings,
      label: spec.name,
      program,
      programs,
      landmarks: ['computeSeries'],
    };
    const indicator = program?.hash ?? spec.name;
    const values = cases.reduce((sum, { data }) => sum + data.table.length, 0) * Object.keys(spec.outputs).length;

    const attempt = async (wanted: Set<ColumnName> | undefined, timeoutMs: number): Promise<Crossing> => {
      const block = new Block(wanted);
      const task: Task = {
        kind: 'run',
        indicators: packIndicators(programs),
        target: program ? programs.indexOf(program) : spec.name,
        sources: packNames(sources, programs),
        cases: cases.map(({ params, data, seed = 1 }) => ({
          params,
          data: block.addDataset(data),
          now: lastDate(data),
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
        throw explain(outcome.failure, setting, outcome.logs);
      }

      const answer = parseAnswer(outcome.answer, runAnswerSchema, spec.name);
      if (!this.#fitsLog(answer.cases.flatMap(({ logs }) => logs))) throw nonsense(spec.name);
      this.#columnsRead.set(indicator, new Set([...(this.#columnsRead.get(indicator) ?? []), ...answer.read]));
      if (answer.read.some((name) => block.heldBack.has(name)))
        return attempt(undefined, Math.max(timeoutMs - outcome.elapsedMs, timeoutMs / 4));
      const results = readCases(answer, outcome, spec, cases, (failure, logs) => explain(failure, setting, logs));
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
    const outcome = await this.#perform(user, [program, ...programs], task, {
      columns: block.columns,
      timeoutMs,
      values: dates.length + MOST_TRADES * TRADE_VALUES,
      records: MOST_WAITING_ORDERS + MOST_REJECTIONS + symbols.length,
      signal,
    });
    if (outcome.type === 'stopped') throw explain(outcome.failure, setting, outcome.logs);

    const answer = parseAnswer(outcome.answer, backtestAnswerSchema, label);
    if (!this.#fitsLog(answer.logs)) throw nonsense(label);
    if ('failure' in answer) throw explain(answer.failure, setting, answer.logs);
    const { books, logs } = answer;
    const columns = unpackLedger(outcome.block, dates.length, symbols);
    const named = [...books.openPositions, ...books.openOrders, ...books.rejectedOrders];
    if (!columns || named.some(({ symbol }) => !symbols.includes(symbol))) throw nonsense(label);
    return { ...books, ...columns, dates, logs, elapsedMs: outcome.elapsedMs };
  }

  #fitsLog(lines: string[]): boolean {
    const { maxLogLines, maxLogKb } = this.#settings;
    return lines.length <= maxLogLines && lines.join('').length <= maxLogKb * 1024;
  }

  #perform(user: string, modules: readonly Compiled[], task: Task, load: Partial<Load> = {}): Promise<Outcome> {
    const { columns = [], timeoutMs = this.#settings.timeoutMs, answers = 1, values = 0, records = 0, signal } = load;
    const { memoryMb, maxLogLines, maxLogKb, imports: allowed } = this.#settings;
    const banned = modules
      .flatMap(({ imports }) => imports)
      .find((name) => !allowed.some((library) => library === name));
    if (banned)
      throw new WickworkError(
        'IMPORT_NOT_ALLOWED',
        `The plugin imports ${banned}, which this server no longer allows.`,
      );

    const log = { lines: maxLogLines, characters: maxLogKb * 1024 };
    const characters = log.characters + log.lines * 8 + answers * (LONGEST_MESSAGE + LONGEST_STACK);
    return this.#pool.perform(
      user,
      {
        request: {
          isolate: [user, ...modules.map(({ hash }) => hash)].join(' '),
          modules: modules.map(({ hash, code, imports }) => ({ hash, code, imports })),
          timeoutMs: Math.ceil(timeoutMs),
          memoryMb,
          log,
          task,
        },
        columns,
        replyLimits: {
          jsonBytes: REPLY_BASE_BYTES + characters * BYTES_PER_CHARACTER + records * RECORD_CHARACTERS,
          blockBytes: Math.min(values * 8, 2 * memoryMb * 2 ** 20),
        },
      },
      signal,
    );
  }
}

/** What a task carries, and how much it may bring back. */
interface Load {
  columns: readonly Float64Array[];
  timeoutMs: number;
  answers: number;
  values: number;
  records: number;
  signal: AbortSignal;
}

function lastDate({ table }: Dataset): number {
  return table.column('date').at(-1) ?? 0;
}

function parseAnswer<Answer>(text: string, schema: z.ZodType<Answer>, label: string): Answer {
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    throw nonsense(label);
  }
}

function readCases(
  answer: RunAnswer,
  { block, elapsedMs }: Outcome,
  spec: IndicatorInfo,
  cases: readonly Case[],
  toError: (failure: Failure, logs: string[]) => WickworkError,
): CaseResult[] {
  if (answer.cases.length !== cases.length) throw nonsense(spec.name);
  // Finding a failure's place means parsing the plugin, and in a batch most failures are alike.
  const errors = new Map<string, WickworkError>();
  let used = 0;
  const results = answer.cases.map((result, index): CaseResult => {
    if ('failure' in result) {
      const key = JSON.stringify(result);
      const error = errors.get(key) ?? toError(result.failure, result.logs);
      errors.set(key, error);
      return error;
    }
    const { length } = cases[index].data.table;
    const outputs: Outputs = {};
    for (const [name, output] of Object.entries(spec.outputs)) {
      if (used + length * 8 > block.byteLength) throw nonsense(spec.name);
      outputs[name] = new Float64Array(block, used, length);
      checkRange(outputs[name], name, output);
      used += length * 8;
    }
    return { ...result, outputs, elapsedMs: elapsedMs / cases.length };
  });
  if (used !== block.byteLength) throw nonsense(spec.name);
  return results;
}
