import { type PluginInfo, WickworkError } from '@wickwork/sdk';
import type { Check } from '@wickwork/sdk/client';
import { type Dataset, declaredData, intervalOf, type Market, resolveParams } from '@wickwork/sdk/engine';
import { type Program, withDependencies } from '../sandbox/program.ts';
import type { Played, Sandbox, Trial } from '../sandbox/sandbox.ts';
import type { Settings } from '../settings.ts';
import { SampleData, suits } from './sample-data.ts';
import { count } from './subject.ts';

/** A sample backtest may run for as long as this many indicators. */
const TIME_LIMITS = 3;
const SAMPLE_CASH = 100_000;
const OTHER_SEED = 20_240_101;
/** A second symbol, so that a strategy for a pair can be saved too. */
const COMPANION = 'SYNTH_A';

type Limits = Pick<Settings, 'timeoutMs' | 'backtestTimeoutMs'>;

/**
 * Backtests a strategy on sample bars. It throws, and so refuses the save, if the strategy fails there.
 * `lookingAhead` names the indicators that it uses and that failed their own look-ahead check.
 */
export async function checkStrategy(
  sandbox: Sandbox,
  user: string,
  program: Program<PluginInfo>,
  lookingAhead: readonly string[],
  limits: Limits,
): Promise<Check[]> {
  const sample = await playOnSamples(sandbox, user, program, limits).catch((error) => {
    if (error instanceof WickworkError && error.code === 'NOT_FOUND') return error;
    throw error;
  });
  // A symbol that the samples lack may well be among those of a real backtest.
  if (sample instanceof WickworkError) {
    const message = `It could not be tried on sample bars. ${sample.message}`;
    return [{ id: 'sample-backtest', status: 'warn', message }, lookAheadCheck(lookingAhead)];
  }
  const { trial, played } = sample;
  const reseeded = await sandbox.backtest(user, { ...trial, seed: OTHER_SEED });
  const bars = trial.data.markets.reduce((sum, { table }) => sum + table.length, 0);
  return [
    sampleCheck(trial, played),
    lookAheadCheck(lookingAhead),
    determinismCheck(played, reseeded),
    speedCheck(Math.min(played.elapsedMs, reseeded.elapsedMs) / bars, limits),
  ];
}

/** Daily bars, unless it needs shorter ones. */
async function playOnSamples(
  sandbox: Sandbox,
  user: string,
  program: Program<PluginInfo>,
  { timeoutMs, backtestTimeoutMs }: Limits,
): Promise<{ trial: Trial; played: Played }> {
  const { spec } = program;
  const params = resolveParams(spec);
  const used = withDependencies(program.uses.values()).map((indicator) => indicator.spec);
  const samples = new SampleData([{ ...spec, symbols: [...spec.symbols, COMPANION] }, ...used]);
  const trialOn = ({ symbols = new Map(), series = new Map(), symbol = '', ...own }: Dataset): Trial => {
    const others = new Set([...declaredData(spec, params).symbols, COMPANION].filter((name) => name !== symbol));
    return {
      program,
      data: {
        markets: [
          { ...own, symbol },
          ...[...others].map((name) => ({ ...(symbols.get(name) as Market), symbol: name })),
        ],
        symbols,
        series,
      },
      terms: { params, from: own.table.column('date')[0], cash: SAMPLE_CASH, feeBps: 0, slippageBps: 0 },
      timeoutMs: Math.min(TIME_LIMITS * timeoutMs, backtestTimeoutMs),
    };
  };

  let refusal: unknown;
  for (const load of [() => samples.daily(), () => samples.intraday('15m'), () => samples.intraday('1m')]) {
    const data = load();
    if (!suits(data.step ?? 0, intervalOf(spec, params))) continue;
    const trial = trialOn(data);
    try {
      return { trial, played: await sandbox.backtest(user, trial) };
    } catch (error) {
      if (!(error instanceof WickworkError && error.code === 'INVALID_BARS')) throw error;
      refusal = error;
    }
  }
  throw refusal;
}

function sampleCheck({ data }: Trial, { trades, openPositions, rejectedOrders, rejectedCount }: Played): Check {
  const id = 'sample-backtest';
  const where = `On sample bars (${data.markets.map(({ symbol }) => symbol).join(', ')})`;
  if (trades.length + openPositions.length === 0) {
    const why = rejectedCount > 0 ? `Every order was rejected. ${rejectedOrders[0].reason}` : 'Check its conditions.';
    return { id, status: 'warn', message: `${where} it never traded. ${why}` };
  }
  const figures = `closed trades: ${count(trades.length)}, open positions: ${openPositions.length}, rejected orders: ${count(rejectedCount)}`;
  return { id, status: 'pass', message: `${where} it ran to the end (${figures}).` };
}

function lookAheadCheck(lookingAhead: readonly string[]): Check {
  const id = 'look-ahead';
  if (lookingAhead.length === 0)
    return {
      id,
      status: 'pass',
      message: 'It is shown no later bar, and uses no indicator that was found to read one.',
    };
  const message = `It uses ${lookingAhead.join(', ')}, which failed the look-ahead check. Its backtests need allowLookAhead.`;
  return { id, status: 'fail', message };
}

function determinismCheck(played: Played, reseeded: Played): Check {
  const id = 'determinism';
  if (played.equity.every((value, i) => value === reseeded.equity[i]))
    return { id, status: 'pass', message: 'The same bars gave the same equity, whatever the random seed.' };
  const message =
    'Its trades depend on Math.random. That is seeded alike on every run, so they repeat, but they are one draw of many.';
  return { id, status: 'warn', message };
}

function speedCheck(msPerBar: number, { backtestTimeoutMs }: Limits): Check {
  const fit = Number((backtestTimeoutMs / Math.max(msPerBar, 1e-5)).toPrecision(2));
  const message = `At the pace of the sample backtest, about ${count(fit)} bars fit in the ${backtestTimeoutMs / 1000} s limit.`;
  return { id: 'speed', status: fit < 100_000 ? 'warn' : 'pass', message };
}
