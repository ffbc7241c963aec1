import { readStrategy, type Seclude, showDate, simulate } from '@wickwork/sdk/engine';
import { packLedger } from '../ledger-block.ts';
import { type BacktestAnswer, type BacktestTask, type IndicatorSignal, LONGEST_MESSAGE } from '../protocol.ts';
import { setClock } from './clock.ts';
import { capturedLogs, unlogged } from './console.ts';
import { failureOf } from './failure.ts';
import { loadPlugin } from './modules.ts';
import { seedRandom } from './random.ts';
import { BlockReader, scopeOf, unpackIndicators } from './unpacking.ts';

export function backtest(
  task: BacktestTask,
  block: ArrayBuffer,
  signal: IndicatorSignal,
): [BacktestAnswer, ArrayBuffer] {
  const reader = new BlockReader(block);
  const markets = task.markets.map((market) => ({ ...reader.market(market), symbol: market.symbol }));
  const scope = scopeOf(task.uses, unpackIndicators(task.indicators));
  let date = task.terms.from;
  let symbol: string | undefined;

  // An indicator sees every bar, so whatever it could leave a mark on is put back: the clock, the random
  // numbers, and the room that is left in the log. It meets the clock and the seed of an ordinary run.
  const seclude: Seclude = (name, now, compute) => {
    signal(name);
    setClock(now);
    const seed = seedRandom(task.seed);
    try {
      return unlogged(compute);
    } finally {
      seedRandom(seed);
      setClock(date);
      signal(null);
    }
  };
  const turnTo = (barDate: number, barSymbol: string) => {
    date = barDate;
    symbol = barSymbol;
    setClock(date);
  };

  setClock(date);
  seedRandom(task.seed);
  try {
    const strategy = readStrategy(loadPlugin(task.hash));
    const data = { markets, ...reader.others(task) };
    const { equity, trades, ...books } = simulate(strategy, data, task.terms, { scope, seclude, turnTo });
    const symbols = markets.map((market) => market.symbol);
    return [{ books, logs: capturedLogs() }, packLedger({ equity, trades }, symbols)];
  } catch (thrown) {
    const failure = failureOf(thrown);
    const where = symbol === undefined ? '' : ` (on ${symbol}'s bar of ${showDate(date)})`;
    const message = failure.message.slice(0, LONGEST_MESSAGE - where.length) + where;
    return [{ failure: { ...failure, message }, logs: capturedLogs() }, new ArrayBuffer(0)];
  }
}
