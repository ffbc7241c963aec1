import { readdir, stat } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { WickworkError } from '@wickwork/sdk';
import type { ImportResult } from '@wickwork/sdk/client';
import { showDate } from '@wickwork/sdk/engine';
import { SingleBar } from 'cli-progress';
import type { Command } from 'commander';
import { exitCodeOf, UsageError } from '../failures.ts';
import { bytesOf, cannot } from '../files.ts';
import { asLocalUser, type LocalFlags, withCaller } from '../local.ts';
import { importOptionsOf, withExample, withImportOptions } from '../options.ts';
import { print, printJson, tell } from '../output.ts';

type Flags = LocalFlags & { symbol?: string; series?: boolean; share?: boolean; dryRun?: boolean; json?: boolean };

type Outcome = { file: string; symbol: string } & (ImportResult | { error: { code: string; message: string } });

const DATA_FILE = /^[^.].*\.(csv|tsv|txt|prn|json|jsonl|ndjson|xlsx)$/i;

export function addImport(program: Command): void {
  const command = program
    .command('import')
    .description('Import files of bars, merged by date; a file that is refused stores nothing')
    .argument('<paths...>', 'Files, folders of files, or - for stdin')
    .option('--symbol <symbol>', 'The symbol to import into (default: each file’s name)')
    .option('--series', 'The files hold outside data, a date and a value, for ctx.series')
    .option('--share', 'Let every user read them')
    .option('--dry-run', 'Read the files and store nothing')
    .option('--json', 'Print what was understood as JSON');
  withImportOptions(asLocalUser(command));
  withExample(command, 'import ./exports', 'import daily.csv --symbol MSFT --date-format DMY');

  command.action(async (paths: string[], flags: Flags) => {
    if (paths.includes('-') && flags.symbol === undefined)
      throw new UsageError('Stdin has no name, so say which symbol it is with --symbol.');
    const files = (await Promise.all(paths.map(filesAt))).flat();
    const outcomes = await importFiles(files, flags);
    process.exitCode = Math.max(0, ...outcomes.map((outcome) => ('error' in outcome ? exitCodeOf(outcome.error) : 0)));
    if (flags.json) printJson({ files: outcomes });
    else for (const outcome of outcomes) describe(outcome, flags);
  });
}

async function filesAt(path: string): Promise<string[]> {
  if (path === '-' || !(await stat(path).catch(cannot('read', path))).isDirectory()) return [path];
  const names = (await readdir(path).catch(cannot('read', path))).filter((name) => DATA_FILE.test(name)).sort();
  if (names.length === 0)
    throw new UsageError(`The folder ${path} holds no .csv, .tsv, .txt, .json, .jsonl or .xlsx files.`);
  return names.map((name) => join(path, name));
}

function importFiles(files: string[], flags: Flags): Promise<Outcome[]> {
  return withCaller(flags, flags.dryRun ? 'memory' : 'create', async ({ market }, caller) => {
    const { importer, writer } = flags.series ? market.series : market.symbols;
    // It draws only on a terminal.
    const bar = new SingleBar({
      format: `{bar} {percentage}%  file {file} of ${files.length}`,
      clearOnComplete: true,
      stream: process.stderr,
    });
    const outcomes: Outcome[] = [];
    bar.start(files.length, 0, { file: 1 });
    try {
      for (const [index, file] of files.entries()) {
        const symbol = (flags.symbol ?? parse(file).name).toUpperCase();
        const progress = (share: number) => bar.update(index + share, { file: index + 1 });
        try {
          const result = await importer.import(
            caller,
            symbol,
            bytesOf(file),
            { ...importOptionsOf(flags), dryRun: flags.dryRun },
            progress,
          );
          if (flags.share && !flags.dryRun) writer.update(caller, symbol, { shared: true });
          outcomes.push({ file, symbol, ...result });
        } catch (error) {
          if (!(error instanceof WickworkError)) throw error;
          outcomes.push({ file, symbol, error: { code: error.code, message: error.message } });
        }
      }
    } finally {
      bar.stop();
    }
    return outcomes;
  });
}

function describe(outcome: Outcome, { series, dryRun }: Flags): void {
  const { file, symbol } = outcome;
  if ('error' in outcome) {
    tell(`${file}: ${outcome.error.code}: ${outcome.error.message}`);
    return;
  }
  for (const { message } of outcome.warnings) tell(`${file}: warning: ${message}`);
  const { count, total, firstDate, lastDate } = outcome;
  print(
    `${symbol}: ${count} ${series ? 'values' : 'bars'} from ${showDate(firstDate)} to ${showDate(lastDate)}, ${dryRun ? 'none' : total} stored`,
  );
}
