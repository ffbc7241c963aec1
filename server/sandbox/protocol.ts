// What the server, a runner and the guest in its isolate say to each other.
// A message is JSON, followed by one block of Float64 columns that the JSON points into.
import type { ColumnName, IndicatorInfo } from '@wickwork/sdk';
import type { Ledger, ResolvedParams, Terms } from '@wickwork/sdk/engine';
import type { Cut } from './cuts.ts';

export interface PackedTable {
  length: number;
  names: readonly ColumnName[];
  /** Where each column starts in the block, counted in values. One that is not here was held back. */
  offsets: Partial<Record<ColumnName, number>>;
}

export interface PackedMarket {
  table: PackedTable;
  symbol?: string;
  timeZone: string;
  step?: number;
}

export interface PackedDataset extends PackedMarket {
  symbols: [string, PackedMarket][];
  series: [string, PackedTable][];
}

/** A custom indicator. Its code is known to the guest by `hash`, and its `uses` are indexes into the same list. */
export interface PackedIndicator {
  hash: string;
  spec: IndicatorInfo;
  uses: [nameKey: string, indicator: number][];
}

export interface PackedCase {
  params: ResolvedParams;
  data: PackedDataset;
  /** What `Date.now()` gives. */
  now: number;
  /** Seeds `Math.random`. */
  seed: number;
  cut?: Cut;
}

/** Evaluates a plugin's module and gives its spec. */
export interface DescribeTask {
  kind: 'describe';
  hash: string;
}

/** Runs one indicator on each of some cases. */
export interface RunTask {
  kind: 'run';
  indicators: PackedIndicator[];
  /** An index into `indicators`, or a built-in's name. */
  target: number | string;
  /** The custom indicators that the caller's params name as sources. */
  sources: [nameKey: string, indicator: number][];
  cases: PackedCase[];
}

/** Plays a strategy over some symbols' bars. */
export interface BacktestTask {
  kind: 'backtest';
  hash: string;
  indicators: PackedIndicator[];
  /** The custom indicators that the strategy may call. */
  uses: [nameKey: string, indicator: number][];
  markets: (PackedMarket & { symbol: string })[];
  symbols: PackedDataset['symbols'];
  series: PackedDataset['series'];
  terms: Terms;
  seed: number;
  /** The running time of each indicator, within that of the whole request. */
  indicatorTimeoutMs: number;
}

export type Task = DescribeTask | RunTask | BacktestTask;

export interface LogLimits {
  lines: number;
  characters: number;
}

/** From the server to a runner. */
export interface Request {
  /** Names the isolate to use. Different callers, or different code, never share one. */
  isolate: string;
  /** Left empty on the pipe when the runner has kept them. */
  modules: { hash: string; code: string; imports: readonly string[] }[];
  /** Of its own running time. */
  timeoutMs: number;
  /** By the clock, when that is to be longer because the runners outnumber the processors. */
  stretchedMs?: number;
  memoryMb: number;
  log: LogLimits;
  task: Task;
  /** How to put the block together, when the frame's own is not all of it. */
  assembly?: Assembly;
}

/** What the guest is told of a request. */
export type Order = Pick<Request, 'task' | 'log' | 'memoryMb'>;

/** A column that the runner keeps, or the next `sent` values of the frame, which it may be told to keep. */
export type Piece = { kept: number } | { sent: number; keepAs?: number };

export interface Assembly {
  pieces: Piece[];
  /** The kept columns that will not be named again. */
  forget: number[];
}

export const FAILURE_CODES = [
  'PLUGIN_ERROR',
  'INVALID_SPEC',
  'INVALID_PARAMS',
  'INVALID_BARS',
  'INVALID_RESULT',
  'NOT_FOUND',
  'TIMEOUT',
  'OUT_OF_MEMORY',
] as const;

export interface Failure {
  code: (typeof FAILURE_CODES)[number];
  message: string;
  stack: string;
}

export type DescribeAnswer = { kind: 'indicator' | 'strategy'; spec?: unknown } | { failure: Failure; logs: string[] };

export type CaseAnswer = { logs: string[] } & (
  | { infinities: number; offsets: Record<string, number>; sums: number[][] }
  | { failure: Failure }
);

/** The block holds the outputs of each case that did not fail, in order. */
export interface RunAnswer {
  cases: CaseAnswer[];
  /** The columns that were read. If one of them had been held back, the cases are void. */
  read: ColumnName[];
}

/** The block holds the equity curve, then the trades. */
export type BacktestAnswer = { logs: string[] } & ({ books: Omit<Ledger, 'equity' | 'trades'> } | { failure: Failure });

/** From a runner to the server. The server trusts none of it. */
export type Reply =
  | { type: 'ready' }
  | ({ elapsedMs: number; retire: boolean } & (
      | { type: 'answer'; answer: string }
      | { type: 'stopped'; failure: Failure; logs: string[] }
    ));

/** A module's code, wrapped as a function. */
export type ModuleFactory = (module: { exports: Record<string, unknown> }, require: (name: string) => unknown) => void;

/** Tells the runner that an indicator has begun within a backtest, or with `null` that it has ended. Only copies cross. */
export type IndicatorSignal = (name: string | null) => void;

/** What the runner can call inside the isolate. Plugins cannot reach it. */
export interface Guest {
  install(name: string, factory: ModuleFactory): void;
  /** `order` is the JSON of an `Order`. */
  perform(order: string, block: ArrayBuffer, signal?: IndicatorSignal): [answer: string, block: ArrayBuffer];
  /** Frees what the last task left, which the next would otherwise do. */
  rest(): void;
  /** What the task logged before it was stopped. */
  logs(): string[];
}

/** What a plugin's code is called in stack traces. Its first line is the second of that file. */
export const fileOf = (hash: string) => `plugin-${hash}`;

export const LONGEST_MESSAGE = 2000;
export const LONGEST_STACK = 8000;

/** Freeing a smaller buffer at once takes longer than it saves. */
export const LEAST_FREED_BYTES = 2 ** 15;

/** What an isolate has on top of a run's memory, for the columns that wait to be freed. */
export const scratchMb = (memoryMb: number) => Math.floor(memoryMb / 6);

/** How many isolates a runner keeps warm. */
export const WARM_ISOLATES = 12;

/** In a spec, `{ [NOT_DATA]: 'NaN' }` stands for a value that JSON cannot carry. */
export const NOT_DATA = '(not data)';
