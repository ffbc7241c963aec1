import { Command, CommanderError } from 'commander';
import { VERSION } from '../paths.ts';
import { addBacktest } from './commands/backtest.ts';
import { addBackup } from './commands/backup.ts';
import { addCheck } from './commands/check.ts';
import { addImport } from './commands/import.ts';
import { addInit } from './commands/init.ts';
import { addList } from './commands/list.ts';
import { addPull } from './commands/pull.ts';
import { addPush } from './commands/push.ts';
import { addRun } from './commands/run.ts';
import { addServe } from './commands/serve.ts';
import { addUser } from './commands/user.ts';
import { addWorker } from './commands/worker.ts';
import { EXIT, report } from './failures.ts';
import { fileError } from './files.ts';
import { withExample } from './options.ts';

/** These print only a greeting, so they go on whether or not anyone reads it. */
const SERVICES = ['serve', 'worker'];

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (SERVICES.includes(program.args[0])) return;
  // A reader that has seen enough, such as `head`, closes the pipe. That is no failure.
  if (error.code !== 'EPIPE') process.exitCode = report(fileError('write', 'the output', error));
  process.exit();
});
process.stderr.on('error', () => {});

const program = new Command('wickwork')
  .description('Custom trading indicators in TypeScript, run in a sandbox')
  .version(VERSION)
  .showHelpAfterError('(Add --help to see how it is used.)')
  .exitOverride();
withExample(program, 'serve', 'run RSI --bars prices.csv --param period=7');
const COMMANDS = [
  addServe,
  addRun,
  addBacktest,
  addCheck,
  addList,
  addImport,
  addUser,
  addBackup,
  addInit,
  addPush,
  addPull,
  addWorker,
];
for (const add of COMMANDS) add(program);

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = error instanceof CommanderError ? error.exitCode && EXIT.usage : report(error);
}
