import type { Settings } from '../settings.ts';
import { Turns } from '../turns.ts';
import type { JobTaker } from './jobs.ts';

/**
 * The same runners, for work that includes backtests. One of those can hold a runner for thirty times as long
 * as an indicator, so together they leave one runner for short jobs, and each user's leave one for others' backtests.
 */
export function leavingRoom(
  pool: JobTaker,
  { maxQueued, backtestTimeoutMs }: Pick<Settings, 'maxQueued' | 'backtestTimeoutMs'>,
): JobTaker {
  const turns = new Turns({
    places: pool.share,
    placesEach: Math.max(1, pool.share - 1),
    maxQueued,
    maxWaitMs: 2 * backtestTimeoutMs,
  });
  return {
    share: pool.share,
    perform(user, job, signal) {
      const perform = () => pool.perform(user, job, signal);
      return job.request.task.kind === 'backtest' ? turns.take(user, perform) : perform();
    },
  };
}
