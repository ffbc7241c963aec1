import { buffer } from 'node:stream/consumers';
import { type BacktestRequest, followSweep, type Sweep, type SweepRequest } from '@wickwork/sdk/client';
import { INTERVALS } from '@wickwork/sdk/engine';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { sweepJobs } from '../../backtest/sweeps.ts';
import { readBarFile } from '../../market/import/index.ts';
import { FORMATS, type Format, printBacktest, printSweep } from '../backtest-output.ts';
import { about, EXIT, UsageError } from '../failures.ts';
import { bytesOf, isSourcePath, readSource } from '../files.ts';
import { asLocalUser, type LocalFlags, withCaller } from '../local.ts';
import { importOptionsOf, paramsOf, withExample, withImportOptions, withParams } from '../options.ts';
import { tell } from '../output.ts';

type Flags = LocalFlags &
  Pick<BacktestRequest, 'interval' | 'from' | 'to' | 'cash' | 'feeBps' | 'slippageBps' | 'allowLookAhead'> & {
    bars?: string;
    symbol?: string[];
    param?: string[];
    sweep?: string[];
    format: Format;
    json?: boolean;
  };

const collect = (value: string, values: string[] = []) => [...values, value];

const date = (text: string) => (/^-?\d{5,}$/.test(text) ? Number(text) : text);

function number(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text))) throw new InvalidArgumentError('It must be a number.');
  return Number(text);
}

export function addBacktest(program: Command): void {
  const command = program
    .command('backtest')
    .description('Backtest a strategy on stored symbols or a file of bars; no server is needed')
    .argument('<strategy>', 'A name, or a strategy’s .ts or .js file')
    .option('--symbol <symbols>', 'Stored symbols to trade; separate them with commas, or repeat it', collect)
    .addOption(new Option('--bars <file>', 'A file of bars to trade, or - for stdin').conflicts('interval'))
    .addOption(new Option('--interval <interval>', 'Resamples the stored symbols').choices(INTERVALS))
    .option('--from <date>', 'The first date to trade, such as 2020-01-31', date)
    .option('--to <date>', 'The last date to trade', date)
    .option('--cash <amount>', 'The cash to start with (default: 100000)', number)
    .option('--fee-bps <bps>', 'The fee on each fill, in basis points (default: 0)', number)
    .option('--slippage-bps <bps>', 'Slippage on each market or stop fill, in basis points (default: 0)', number)
    .option('--allow-look-ahead', 'Run it even if an indicator that it uses failed its look-ahead check')
    .option('--sweep <name=values>', 'Try each of a,b,c or of from:to:step; repeat it for a grid', collect)
    .addOption(
      new Option('--format <format>', 'A summary, the trades as CSV, or everything').choices(FORMATS).default('table'),
    )
    .option('--json', 'The same as --format json');
  withImportOptions(asLocalUser(withParams(command)));
  withExample(
    command,
    'backtest ./my-strategy.ts --symbol AAPL --fee-bps 5',
    'backtest ./my-strategy.ts --bars prices.csv --sweep fast=5:20:5 --sweep slow=50,100',
  );

  command.action(async (strategy: string, flags: Flags) => {
    const file = isSourcePath(strategy) ? await readSource(strategy) : undefined;
    const grid = flags.sweep && gridOf(flags.sweep);
    const request = { ...(file ? { source: file.text } : { name: strategy }), ...(await requestOf(flags)) };
    const format = flags.json ? 'json' : flags.format;

    await withCaller(flags, 'memory', ({ backtests, sweeps }, caller) => {
      const work = async () => {
        if (!grid) return printBacktest(await backtests.run(caller, request), format);
        // Ctrl-C cancels the sweep, and the rows so far are still printed.
        const interrupt = new AbortController();
        process.once('SIGINT', () => interrupt.abort());
        const options = { signal: interrupt.signal, onProgress: showProgress };
        const sweep = await followSweep(sweepJobs(sweeps, caller), { ...request, grid }, options);
        if (sweep.status !== 'done' || sweep.rows.every(({ error }) => error)) process.exitCode = EXIT.failed;
        return printSweep(sweep, format);
      };
      return file ? about(file, work) : work();
    });
  });
}

async function requestOf(flags: Flags): Promise<BacktestRequest> {
  const { interval, from, to, cash, feeBps, slippageBps, allowLookAhead } = flags;
  const symbols = flags.symbol?.flatMap((list) => list.split(','));
  const params = paramsOf(flags.param) as BacktestRequest['params'];
  const request = { symbols, params, interval, from, to, cash, feeBps, slippageBps, allowLookAhead };
  if (flags.bars === undefined) {
    if (!symbols) throw new UsageError('Say what to trade: --symbol AAPL, or --bars FILE.');
    return request;
  }
  const { columns, warnings } = await readBarFile(await buffer(bytesOf(flags.bars)), importOptionsOf(flags));
  for (const { message } of warnings) tell(`warning: ${message}`);
  return { ...request, bars: columns };
}

function gridOf(pairs: string[]): SweepRequest['grid'] {
  const axes = pairs.map((pair) => {
    const [, name, values] = /^([^=]+)=(.+)$/s.exec(pair) ?? [];
    if (name === undefined) throw new UsageError(`--sweep takes name=a,b,c or name=from:to:step, not "${pair}".`);
    const [from, to, step] = values.split(':').map(Number);
    return [name, /^-?[\d.]+(:-?[\d.]+){1,2}$/.test(values) ? { from, to, step } : values.split(',')];
  });
  return Object.fromEntries(axes);
}

function showProgress({ completed, total, status }: Sweep): void {
  if (process.stderr.isTTY)
    process.stderr.write(`\r${completed} of ${total} backtests${status === 'running' ? '' : '\n'}`);
}
