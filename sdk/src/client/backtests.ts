import {
  BACKTEST_CURVES,
  type BacktestRequest,
  type BacktestResult,
  type BacktestResultJson,
  type Sweep,
  type SweepRequest,
  type SweepSummary,
} from './backtest-types.ts';
import { toInputJson } from './run-json.ts';
import { type CallOptions, path, type Transport } from './transport.ts';

declare const setTimeout: (callback: () => void, ms: number) => unknown;

const LONGEST_PAUSE_MS = 500;

export interface SweepJobs {
  /** Answers at once, while the sweep goes on. */
  start(request: SweepRequest): Promise<Sweep>;
  get(id: string): Promise<Sweep>;
  /** The caller's own, newest first. */
  list(): Promise<SweepSummary[]>;
  /** Stops it. The rows so far are kept. */
  cancel(id: string): Promise<Sweep>;
}

export interface SweepOptions extends CallOptions {
  onProgress?(sweep: Sweep): void;
}

/** What the in-process library and the HTTP client both offer. */
export interface BacktestMethods {
  backtest(request: BacktestRequest, options?: CallOptions): Promise<BacktestResult>;
  /** Starts a sweep and waits for its end. Aborting `signal` cancels it, and gives the rows so far. */
  sweep(request: SweepRequest, options?: SweepOptions): Promise<Sweep>;
  sweeps: SweepJobs;
}

export async function followSweep(jobs: SweepJobs, request: SweepRequest, options: SweepOptions = {}): Promise<Sweep> {
  let sweep = await jobs.start(request);
  for (let pauseMs = 20; ; pauseMs = Math.min(2 * pauseMs, LONGEST_PAUSE_MS)) {
    options.onProgress?.(sweep);
    if (sweep.status !== 'running') return sweep;
    await new Promise<void>((resolve) => setTimeout(resolve, pauseMs));
    sweep = await (options.signal?.aborted ? jobs.cancel(sweep.id) : jobs.get(sweep.id));
  }
}

const toJson = (request: BacktestRequest) => ({ ...request, ...(request.bars && toInputJson(request.bars)) });

export function backtestMethods(http: Transport): BacktestMethods {
  const sweeps: SweepJobs = {
    start: (request) => http.json('POST', '/sweeps', { json: toJson(request) }),
    get: (id) => http.json('GET', path`/sweeps/${id}`),
    list: async () => (await http.json<{ sweeps: SweepSummary[] }>('GET', '/sweeps')).sweeps,
    cancel: (id) => http.json('POST', path`/sweeps/${id}/cancel`),
  };
  return {
    async backtest(request, options) {
      const json = await http.json<BacktestResultJson>('POST', '/backtests', { ...options, json: toJson(request) });
      return {
        ...json,
        ...Object.fromEntries(BACKTEST_CURVES.map((name) => [name, new Float64Array(json[name])])),
      } as unknown as BacktestResult;
    },
    sweep: (request, options) => followSweep(sweeps, request, options),
    sweeps,
  };
}
