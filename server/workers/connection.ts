import { WickworkError } from '@wickwork/sdk';
import { Queue, QueueEvents } from 'bullmq';
import { Redis } from 'ioredis';
import { addressOf, type JobData, QUEUE } from './redis.ts';

const RETRY_MS = 500;
const CONNECT_TIMEOUT_MS = 3000;
const COMMAND_TIMEOUT_MS = 10_000;

const ignore = () => {};

/** A client that keeps trying to connect. Its failures show in the commands that fail. */
export function openRedis(url: string, whileDown: 'fail' | 'wait'): Redis {
  const patience =
    whileDown === 'fail'
      ? { enableOfflineQueue: false, maxRetriesPerRequest: 0, commandTimeout: COMMAND_TIMEOUT_MS }
      : { maxRetriesPerRequest: null };
  return new Redis(url, { retryStrategy: () => RETRY_MS, connectTimeout: CONNECT_TIMEOUT_MS, ...patience }).on(
    'error',
    ignore,
  );
}

/** Resolves once the client can be used, or fails with `UNAVAILABLE` when its next try does. */
export function whenReady(redis: Redis, url: string): Promise<void> {
  if (redis.status === 'ready') return Promise.resolve();
  return new Promise((resolve, reject) => {
    const settle = (cause?: Error) => {
      clearTimeout(timer);
      redis.off('ready', settle).off('error', settle);
      if (cause) reject(unreachable(url, cause));
      else resolve();
    };
    const timer = setTimeout(settle, CONNECT_TIMEOUT_MS + RETRY_MS, new Error('it does not answer'));
    redis.on('ready', settle).on('error', settle);
  });
}

function unreachable(url: string, cause: unknown): WickworkError {
  const { code, message } = cause as NodeJS.ErrnoException;
  return new WickworkError('UNAVAILABLE', `Redis at ${addressOf(url)} cannot be used (${code ?? message}).`, {
    cause,
    retryAfterSeconds: 5,
  });
}

/** The server's end of the queue. It is made once Redis can be reached, and lives through later outages. */
export class Connection {
  readonly #redis: Redis;
  readonly #url: string;
  readonly #onEnded: (jobId: string) => void;
  #open: { queue: Queue<JobData>; events: QueueEvents } | undefined;

  constructor(url: string, onEnded: (jobId: string) => void) {
    this.#url = url;
    this.#onEnded = onEnded;
    // Each waiting job listens for it to be ready. BullMQ adds to this limit, so 0 would not mean none.
    this.#redis = openRedis(url, 'fail').setMaxListeners(1e6);
  }

  /** Does the work, turning any failure of Redis into one clear error. */
  async use<Result>(work: (queue: Queue<JobData>, redis: Redis) => Promise<Result>): Promise<Result> {
    await whenReady(this.#redis, this.#url);
    this.#open ??= this.#connect();
    try {
      return await work(this.#open.queue, this.#redis);
    } catch (error) {
      throw error instanceof WickworkError ? error : unreachable(this.#url, error);
    }
  }

  async close(): Promise<void> {
    this.#redis.disconnect();
    await Promise.allSettled([this.#open?.events.close(), this.#open?.queue.close()]);
  }

  #connect() {
    const queue = new Queue<JobData>(QUEUE, { connection: this.#redis, skipVersionCheck: true }).on('error', ignore);
    const events = new QueueEvents(QUEUE, { connection: { url: this.#url, retryStrategy: () => RETRY_MS } }).on(
      'error',
      ignore,
    );
    for (const ending of ['completed', 'failed'] as const)
      events.on(ending, ({ jobId }: { jobId: string }) => this.#onEnded(jobId));
    return { queue, events };
  }
}
