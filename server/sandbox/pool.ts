import type { ChildProcess } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { WickworkError } from '@wickwork/sdk';
import { LRUCache } from 'lru-cache';
import type { Settings } from '../settings.ts';
import { Turns } from '../turns.ts';
import type { Job, JobTaker, Outcome } from './jobs.ts';
import { launchRunner } from './launch.ts';
import { WARM_ISOLATES } from './protocol.ts';
import { RunnerProcess } from './runner-process.ts';

export type PoolSettings = Pick<Settings, 'runners' | 'memoryMb' | 'maxQueued' | 'maxWaitMs'>;

export interface PoolStats {
  jobs: number;
  timeouts: number;
  outOfMemory: number;
  /** Runners that were killed at the deadline, or died at work. */
  kills: number;
  busy: number;
  waiting: number;
  pids: number[];
}

interface Member {
  process: RunnerProcess;
  busy: boolean;
  started: boolean;
  /** The isolates that it probably has warm. */
  isolates: LRUCache<string, true>;
}

const closed = () => new WickworkError('UNAVAILABLE', 'The sandbox has been closed.');

/** Three runners on two processors. Any more, and a hostile run would outlast two seconds. */
const MOST_STRETCH = 1.5;
/** Asking reads files, which is too slow for every run. */
const PROCESSORS = availableParallelism();

/** A job that has to share a processor gets as much longer by the clock, so that others' work does not time it out. */
function stretched(job: Job, busy: number): Job {
  const stretch = Math.min(MOST_STRETCH, busy / PROCESSORS);
  return stretch <= 1
    ? job
    : { ...job, request: { ...job.request, stretchedMs: Math.ceil(job.request.timeoutMs * stretch) } };
}

/** The runner processes, shared fairly between users. They start when first needed. */
export class RunnerPool implements JobTaker {
  /** How many runners one user can keep busy. One is always left for the others. */
  readonly share: number;
  readonly #members = new Set<Member>();
  readonly #turns: Turns;
  readonly #launch: () => ChildProcess;
  readonly #counts = { jobs: 0, timeouts: 0, outOfMemory: 0, kills: 0 };
  #keepsSpare = false;
  #closed = false;

  constructor(settings: PoolSettings, launch = () => launchRunner(settings.memoryMb)) {
    this.share = settings.runners - 1;
    this.#turns = new Turns({ ...settings, places: settings.runners, placesEach: this.share });
    this.#launch = launch;
  }

  /** From now on keeps an idle runner ready, so that no job waits for one to start. */
  async keepSpare(): Promise<void> {
    this.#keepsSpare = true;
    await this.#add().process.ready;
  }

  /** Aborting `signal` kills the job's runner, or keeps the job from starting. */
  perform(user: string, job: Job, signal?: AbortSignal): Promise<Outcome> {
    return this.#turns.take(user, async () => {
      if (this.#closed) throw closed();
      signal?.throwIfAborted();
      const member = this.#claim(job.request.isolate);
      const kill = () => member.process.kill();
      try {
        await member.process.ready;
        signal?.throwIfAborted();
        signal?.addEventListener('abort', kill);
        const outcome = await member.process.perform(user, stretched(job, this.#turns.held));
        if (this.#closed) throw closed();
        signal?.throwIfAborted();
        this.#count(outcome);
        return outcome;
      } finally {
        signal?.removeEventListener('abort', kill);
        member.busy = false;
      }
    });
  }

  stats(): PoolStats {
    const pids = [...this.#members].flatMap(({ process }) => (process.alive && process.pid ? [process.pid] : []));
    return { ...this.#counts, busy: this.#turns.held, waiting: this.#turns.waiting, pids };
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.#turns.refuseAll(closed());
    await Promise.all([...this.#members].map(({ process }) => process.close()));
  }

  #claim(isolate: string): Member {
    const idle = [...this.#members].filter(({ busy, process }) => !busy && process.alive);
    const member =
      idle.find(({ isolates }) => isolates.has(isolate)) ??
      idle.find(({ started }) => started) ??
      idle[0] ??
      this.#add();
    member.busy = true;
    member.isolates.set(isolate, true);
    if (this.#keepsSpare && idle.length <= 1) this.#add();
    return member;
  }

  #add(): Member {
    const process = new RunnerProcess(this.#launch());
    const member: Member = { process, busy: false, started: false, isolates: new LRUCache({ max: WARM_ISOLATES }) };
    this.#members.add(member);
    process.ready.then(
      () => {
        member.started = true;
      },
      // The job that claims it reports a failure to start.
      () => {},
    );
    void process.exited.then(() => this.#members.delete(member));
    return member;
  }

  #count(outcome: Outcome): void {
    this.#counts.jobs++;
    if (outcome.killed) this.#counts.kills++;
    if (outcome.type !== 'stopped') return;
    if (outcome.failure.code === 'TIMEOUT') this.#counts.timeouts++;
    if (outcome.failure.code === 'OUT_OF_MEMORY') this.#counts.outOfMemory++;
  }
}
