import { buffer } from 'node:stream/consumers';
import { type RunResult, resultCsv } from '@wickwork/sdk/client';
import { INTERVALS } from '@wickwork/sdk/engine';
import { type Command, Option } from 'commander';
import { runJson } from '../../json-pieces.ts';
import { readBarFile } from '../../market/import/index.ts';
import { about, UsageError } from '../failures.ts';
import { bytesOf, isSourcePath, readSource } from '../files.ts';
import { asLocalUser, type LocalFlags, withCaller } from '../local.ts';
import { importOptionsOf, paramsOf, withExample, withImportOptions, withParams } from '../options.ts';
import { printPieces, tell } from '../output.ts';

type Flags = LocalFlags & {
  bars?: string;
  symbol?: string;
  interval?: string;
  param?: string[];
  format: string;
  json?: boolean;
};

export function addRun(program: Command): void {
  const command = program
    .command('run')
    .description('Run an indicator on a file of bars or a stored symbol; no server is needed')
    .argument('<indicator>', 'A name, or a plugin’s .ts or .js file')
    .addOption(new Option('--bars <file>', 'A file of bars, or - for stdin').conflicts(['symbol', 'interval']))
    .option('--symbol <symbol>', 'A stored symbol, in place of --bars')
    .addOption(new Option('--interval <interval>', 'Resamples the stored symbol').choices(INTERVALS))
    .addOption(new Option('--format <format>', 'How to print the result').choices(['csv', 'json']).default('csv'))
    .option('--json', 'The same as --format json');
  withImportOptions(asLocalUser(withParams(command)));
  withExample(
    command,
    'run RSI --bars prices.csv --param period=7',
    'run ./my-indicator.ts --symbol AAPL --interval 1w --json',
  );

  command.action(async (indicator: string, flags: Flags) => {
    const params = paramsOf(flags.param);
    const file = isSourcePath(indicator) ? await readSource(indicator) : undefined;
    const result = await withCaller(flags, 'memory', async (services, caller): Promise<RunResult> => {
      const { runs } = services.registry;
      const input = await inputOf(flags);
      return file
        ? about(file, () => runs.preview(caller, file.text, input, params))
        : runs.run(caller, indicator, input, params);
    });

    for (const line of result.logs) tell(`log: ${line}`);
    const asJson = flags.json || flags.format === 'json';
    await printPieces(asJson ? runJson(result) : resultCsv(result));
    if (asJson) await printPieces(['\n']);
  });
}

async function inputOf(flags: Flags): Promise<unknown> {
  if (flags.symbol !== undefined) return { symbol: flags.symbol, interval: flags.interval };
  const path = flags.bars ?? (process.stdin.isTTY ? undefined : '-');
  const bytes = path === undefined ? Buffer.alloc(0) : await buffer(bytesOf(path));
  if (flags.bars === undefined && bytes.length === 0)
    throw new UsageError('Say what to run it on: --bars FILE, or --symbol AAPL.');
  const { columns, warnings } = await readBarFile(bytes, importOptionsOf(flags));
  for (const { message } of warnings) tell(`warning: ${message}`);
  return columns;
}
