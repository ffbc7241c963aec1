import { Worker } from 'bullmq';
import type { Logger } from 'pino';
import { RunnerPool } from '../sandbox/pool.ts';
import type { Settings } from '../settings.ts';
import { openRedis, whenReady } from './connection.ts';
import { fromBytes, inputKey, type JobData, outcomeKey, QUEUE, toBytes } from './redis.ts';

/** A worker renews its hold on a job while it lives. This long after it dies, another takes the job over. */
const HOLD_MS = 4000;
const OUTCOME_LIFETIME_MS = 60_000;

/** Does a server's jobs in this machine's runners. It has no database: a job brings its code and its bars. */
export async function startWorker(
  url: string,
  settings: Settings,
  log: Logger,
): Promise<{ jobsAtOnce: number; close(): Promise<void> }> {
  const redis = openRedis(url, 'wait');
  const pool = new RunnerPool(settings);
  try {
    await Promise.all([whenReady(redis, url), pool.keepSpare()]);
  } catch (error) {
    redis.disconnect();
    await pool.close();
    throw error;
  }

  async function perform(id: string, { user, replyLimits }: JobData): Promise<void> {
    const input = await redis.getBuffer(inputKey(id));
    if (!input) return;
    const { json, block } = fromBytes(input);
    log.debug({ job: id, user }, 'began a job');
    const { block: columns, ...reply } = await pool.perform(user, {
      request: JSON.parse(json),
      columns: [new Float64Array(block)],
      replyLimits,
    });
    await redis.set(outcomeKey(id), toBytes(reply, [new Uint8Array(columns)]), 'PX', OUTCOME_LIFETIME_MS);
  }

  const options = {
    connection: redis,
    concurrency: pool.share,
    lockDuration: HOLD_MS,
    stalledInterval: HOLD_MS / 4,
    maxStalledCount: 3,
  };
  const worker = new Worker<JobData>(QUEUE, ({ id = '', data }) => perform(id, data), options);
  worker.on('failed', (job, error) => log.error({ job: job?.id, err: error }, 'a job failed'));
  worker.on('error', (error) => log.warn({ reason: error.message }, 'Redis cannot be used'));
  await worker.waitUntilReady();

  return {
    jobsAtOnce: pool.share,
    async close() {
      // Without Redis, the jobs under way could not be handed back anyway.
      const closing = worker.close(redis.status !== 'ready');
      if (redis.status === 'ready') await closing;
      else closing.catch(() => {});
      redis.disconnect();
      await pool.close();
    },
  };
}
