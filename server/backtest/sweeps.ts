import { randomUUID } from 'node:crypto';
import { setTimeout as pause } from 'node:timers/promises';
import { WickworkError } from '@wickwork/sdk';
import type { Sweep, SweepJobs, SweepRow, SweepSummary } from '@wickwork/sdk/client';
import { type ResolvedParams, resolveParams, show } from '@wickwork/sdk/engine';
import type { Caller } from '../accounts/caller.ts';
import { Turns } from '../turns.ts';
import { type BacktestPlan, type Backtests, pinnedRequest } from './backtests.ts';
import { combinationsOf, readGrid } from './grid.ts';
import { readRequest, sweepRequest } from './requests.ts';

const MOST_RUNNING = 2;
const MOST_KEPT = 10;
const MOST_LANES = 4;
/** After this many backtests in a row have run out of time or memory, the rest are not tried. */
const GIVE_UP_AFTER = 3;
const RETRY_MS = 250;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

interface Job {
  ownerId: number;
  summary: SweepSummary;
  rows: SweepRow[];
  stop: AbortController;
}

/** Backtests over a grid of params, run in the background. They are kept in memory, and only their owner sees them. */
export class Sweeps {
  readonly #backtests: Backtests;
  readonly #lanes: number;
  readonly #onError: (error: unknown) => void;
  /** All sweeps together leave a runner for other work, and each user's leave one of that user's own share. */
  readonly #turns: Turns;
  /** Oldest first. */
  readonly #jobs = new Map<string, Job>();

  /** `share` is how many runners one user can keep busy. */
  constructor(backtests: Backtests, share: number, onError: (error: unknown) => void) {
    this.#onError = onError;
    this.#backtests = backtests;
    this.#lanes = Math.max(1, Math.min(MOST_LANES, share - 1));
    this.#turns = new Turns({
      places: share,
      placesEach: this.#lanes,
      maxQueued: Number.POSITIVE_INFINITY,
      maxWaitMs: LONGEST_TIMER_MS,
    });
  }

  /** Whatever is wrong with the request as a whole is refused here, before any backtest runs. */
  async start(caller: Caller, given: unknown): Promise<Sweep> {
    const { grid: axes, ...request } = readRequest(sweepRequest, given);
    const plan = await this.#backtests.plan(caller, request);
    const { spec } = plan.program;
    const grid = readGrid(spec, axes);
    const params = resolveParams(spec, request.params ?? undefined);
    const combinations = combinationsOf(grid, params);
    this.#makeRoom(caller);
    this.#backtests.load(plan, combinations[0]);

    const summary: SweepSummary = {
      id: randomUUID(),
      ...plan.subject,
      status: 'running',
      request: { ...pinnedRequest(plan), params },
      grid,
      total: combinations.length,
      completed: 0,
      createdAt: Date.now(),
    };
    const job: Job = { ownerId: caller.id, summary, rows: [], stop: new AbortController() };
    this.#jobs.set(summary.id, job);
    this.#work(job, plan, combinations).then(
      () => end(job, 'done'),
      (error) => {
        if (!(error instanceof WickworkError || job.stop.signal.aborted)) this.#onError(error);
        end(job, 'failed', error);
      },
    );
    return viewOf(job);
  }

  get(caller: Caller, id: string): Sweep {
    return viewOf(this.#find(caller, id));
  }

  list(caller: Caller): SweepSummary[] {
    return this.#ownedBy(caller)
      .map(({ summary }) => ({ ...summary }))
      .reverse();
  }

  cancel(caller: Caller, id: string): Sweep {
    const job = this.#find(caller, id);
    end(job, 'cancelled');
    return viewOf(job);
  }

  close(): void {
    for (const job of this.#jobs.values()) end(job, 'cancelled');
  }

  async #work(job: Job, plan: BacktestPlan, combinations: ResolvedParams[]): Promise<void> {
    const { signal } = job.stop;
    const remaining = combinations.entries();
    let stopsInARow = 0;
    const lane = async () => {
      for (const [index, params] of remaining) {
        const outcome = await this.#turns.take(plan.caller.name, () => this.#runRow(plan, params, signal));
        signal.throwIfAborted();
        job.summary.completed = job.rows.push({ index, params, ...outcome });
        const { error } = outcome;
        stopsInARow = error?.code === 'TIMEOUT' || error?.code === 'OUT_OF_MEMORY' ? stopsInARow + 1 : 0;
        if (error && stopsInARow >= GIVE_UP_AFTER && job.rows.length < combinations.length)
          throw new WickworkError(
            error.code,
            `It was given up after ${stopsInARow} backtests in a row were stopped. ${error.message}`,
          );
      }
    };
    await Promise.all(Array.from({ length: this.#lanes }, lane));
  }

  async #runRow(
    plan: BacktestPlan,
    params: ResolvedParams,
    signal: AbortSignal,
  ): Promise<Pick<SweepRow, 'metrics' | 'error'>> {
    for (;;) {
      signal.throwIfAborted();
      this.#backtests.confirm(plan);
      try {
        return { metrics: (await this.#backtests.execute(plan, params, signal)).metrics };
      } catch (error) {
        if (!(error instanceof WickworkError) || error.code === 'UNAVAILABLE') throw error;
        if (error.code !== 'RATE_LIMITED') return { error: { code: error.code, message: error.message } };
      }
      // A long queue for the runners is no fault of this row's.
      await pause(RETRY_MS, undefined, { signal });
    }
  }

  #makeRoom(caller: Caller): void {
    const own = this.#ownedBy(caller);
    const ended = own.filter(({ summary }) => summary.status !== 'running');
    if (own.length - ended.length >= MOST_RUNNING) {
      throw new WickworkError(
        'RATE_LIMITED',
        `You already have ${MOST_RUNNING} sweeps running. Wait for one to end, or cancel it.`,
        { retryAfterSeconds: 5 },
      );
    }
    if (own.length >= MOST_KEPT) this.#jobs.delete(ended[0].summary.id);
  }

  #ownedBy(caller: Caller): Job[] {
    return [...this.#jobs.values()].filter(({ ownerId }) => ownerId === caller.id);
  }

  #find(caller: Caller, id: string): Job {
    const job = this.#jobs.get(id);
    if (job?.ownerId === caller.id) return job;
    throw new WickworkError(
      'NOT_FOUND',
      `You have no sweep ${show(id)}. Your latest ${MOST_KEPT} are kept, until the server restarts.`,
    );
  }
}

function end({ summary, stop }: Job, status: SweepSummary['status'], error?: unknown): void {
  if (summary.status !== 'running') return;
  summary.status = status;
  if (error instanceof WickworkError) summary.error = { code: error.code, message: error.message };
  else if (error) summary.error = { code: 'INTERNAL', message: 'Something went wrong in the server.' };
  stop.abort();
}

function viewOf({ summary, rows }: Job): Sweep {
  return { ...summary, rows: rows.toSorted((a, b) => a.index - b.index) };
}

/** One caller's sweeps, in the form that the HTTP client has. */
export function sweepJobs(sweeps: Sweeps, caller: Caller): SweepJobs {
  return {
    start: async (request) => structuredClone(await sweeps.start(caller, request)),
    get: async (id) => structuredClone(sweeps.get(caller, id)),
    list: async () => structuredClone(sweeps.list(caller)),
    cancel: async (id) => structuredClone(sweeps.cancel(caller, id)),
  };
}
