import { randomUUID } from 'node:crypto';
import { WickworkError } from '@wickwork/sdk';
import { VERSION } from '../paths.ts';
import type { Job, JobTaker, Outcome } from '../sandbox/jobs.ts';
import { replySchema } from '../sandbox/replies.ts';
import type { Settings } from '../settings.ts';
import { Turns } from '../turns.ts';
import type { Connection } from './connection.ts';
import { addressOf, fromBytes, inputKey, outcomeKey, toBytes } from './redis.ts';

/** Events can be missed, so a job that is waited for is also looked at this often. */
const LOOK_EVERY_MS = 500;
/** Long enough for a worker to be restarted, or for Redis to blink. */
const OUTAGE_MS = 8000;
/** How long a job may stand in the queue, beyond its own running time. */
const QUEUEING_MS = 10 * 60_000;

const unavailable = (message: string) => new WickworkError('UNAVAILABLE', message, { retryAfterSeconds: 5 });

/** Hands jobs to `wickwork worker` processes through Redis. What comes back is checked as a runner's reply is. */
export class RemotePool implements JobTaker {
  readonly share: number;
  readonly #url: string;
  readonly #turns: Turns;
  readonly #connection: Promise<Connection>;
  /** Wakes whoever waits for each job. */
  readonly #waking = new Map<string, () => void>();
  #workers: { at: number; count: Promise<number> } | undefined;
  #closed = false;

  constructor(url: string, { remoteJobs, maxQueued }: Pick<Settings, 'remoteJobs' | 'maxQueued'>) {
    this.share = remoteJobs;
    this.#url = url;
    this.#turns = new Turns({
      places: Number.POSITIVE_INFINITY,
      placesEach: remoteJobs,
      maxQueued,
      maxWaitMs: QUEUEING_MS,
    });
    // Loaded here, so that nothing of Redis is without the flag.
    this.#connection = import('./connection.ts').then(
      ({ Connection }) => new Connection(url, (id) => this.#waking.get(id)?.()),
    );
  }

  perform(user: string, job: Job, signal?: AbortSignal): Promise<Outcome> {
    return this.#turns.take(user, async () => {
      signal?.throwIfAborted();
      const connection = await this.#connection;
      await this.#requireWorker(connection);
      const id = randomUUID();
      const lifetimeMs = QUEUEING_MS + job.request.timeoutMs;
      try {
        await connection.use(async (queue, redis) => {
          await redis.set(inputKey(id), toBytes(job.request, job.columns), 'PX', lifetimeMs);
          const options = { jobId: id, attempts: 3, backoff: 500, removeOnComplete: true, removeOnFail: { age: 60 } };
          await queue.add('job', { user, replyLimits: job.replyLimits }, options);
        });
        return readOutcome(await this.#outcomeOf(id, connection, Date.now() + lifetimeMs, signal), job);
      } finally {
        // A job that nobody has begun yet is skipped once its input is gone. If this fails, the keys expire.
        connection.use((_, redis) => redis.del(inputKey(id), outcomeKey(id))).catch(() => {});
      }
    });
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.#turns.refuseAll(unavailable('The server is stopping.'));
    for (const wake of this.#waking.values()) wake();
    await (await this.#connection).close();
  }

  async #outcomeOf(id: string, connection: Connection, deadline: number, signal?: AbortSignal): Promise<Buffer> {
    for (let lastWell = Date.now(); ; ) {
      // Armed before looking, so that an event which comes meanwhile is not lost.
      const { promise: woken, resolve: wake } = Promise.withResolvers<void>();
      const timer = setTimeout(wake, LOOK_EVERY_MS);
      this.#waking.set(id, wake);
      try {
        const found = await this.#look(id, connection).catch((error: WickworkError) => error);
        if (found instanceof Buffer) return found;
        if (found === 'failed') throw unavailable('The job failed on every worker that tried it. Their logs say why.');
        if (found === 'lost') throw unavailable('Redis lost the job. Try again.');
        if (found === 'going') lastWell = Date.now();
        else if (Date.now() - lastWell > OUTAGE_MS) throw found;
        if (Date.now() > deadline) throw unavailable(`No worker finished the job in ${QUEUEING_MS / 60_000} minutes.`);
        await woken;
      } finally {
        clearTimeout(timer);
        this.#waking.delete(id);
      }
      signal?.throwIfAborted();
      if (this.#closed) throw unavailable('The server is stopping.');
    }
  }

  #look(id: string, connection: Connection): Promise<Buffer | 'going' | 'failed' | 'lost'> {
    return connection.use(async (queue, redis) => {
      // In this order: a job leaves the queue only after its outcome has been stored.
      const state = await queue.getJobState(id);
      const outcome = await redis.getBuffer(outcomeKey(id));
      if (outcome) return outcome;
      if (state === 'failed') return 'failed';
      if (state === 'unknown') return 'lost';
      await this.#requireWorker(connection);
      return 'going';
    });
  }

  async #requireWorker(connection: Connection): Promise<void> {
    // Counting lists all of Redis's clients, so the jobs of a batch share one count.
    if (!this.#workers || Date.now() - this.#workers.at > LOOK_EVERY_MS) {
      this.#workers = { at: Date.now(), count: connection.use((queue) => queue.getWorkersCount()) };
    }
    if ((await this.#workers.count) > 0) return;
    this.#workers = undefined;
    throw unavailable(
      `No worker of version ${VERSION} is connected to ${addressOf(this.#url)}. Start one with "wickwork worker --redis URL".`,
    );
  }
}

function readOutcome(bytes: Buffer, { replyLimits }: Job): Outcome {
  try {
    const { json, block } = fromBytes(bytes, replyLimits);
    const reply = replySchema.parse(JSON.parse(json));
    if (reply.type !== 'ready') return { ...reply, block };
  } catch {
    // Refused below.
  }
  throw unavailable('A worker sent back something malformed.');
}
