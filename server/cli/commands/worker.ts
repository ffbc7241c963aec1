import type { Command } from 'commander';
import { UNBOUNDED_QUEUE } from '../../settings.ts';
import { UsageError } from '../failures.ts';
import { settingsOf, withExample, withSettings } from '../options.ts';
import { print } from '../output.ts';
import { untilStopped } from '../signals.ts';

export function addWorker(program: Command): void {
  const command = program
    .command('worker')
    .description('Run a server’s batches, screens, backtests and sweeps; it needs no data folder');

  withExample(withSettings(command, ['redis', 'runners', 'logLevel']), 'worker --redis redis://127.0.0.1:6379').action(
    async (flags: Record<string, unknown>) => {
      const settings = settingsOf(flags, UNBOUNDED_QUEUE);
      if (!settings.redis) throw new UsageError('Say which Redis the server uses: --redis URL, or WICKWORK_REDIS.');
      const [{ startWorker }, { openLog }] = await Promise.all([
        import('../../workers/worker.ts'),
        import('../log.ts'),
      ]);
      const log = openLog(settings.logLevel);
      const worker = await startWorker(settings.redis, settings, log);

      const stopped = untilStopped();
      print(`The worker is taking jobs, ${worker.jobsAtOnce} at a time`);
      log.info({ signal: await stopped }, 'finishing the jobs under way');
      await worker.close();
    },
  );
}
