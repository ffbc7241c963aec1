import { example } from '../support/plugins.ts';
import { medianMs, ms, printFindings, target } from './measure.ts';
import { dataFolder, minuteBars, openLocal } from './setup.ts';

const BARS = 1_000_000;

const { market, registry, backtests, caller, close } = openLocal(dataFolder());
market.symbols.writer.merge(caller, 'MILLION', minuteBars(BARS));
const { name } = await registry.authoring.save(caller, example('two-averages'));
const time = await medianMs(5, async () => {
  const { equity, trades } = await backtests.run(caller, { name, symbols: ['MILLION'] });
  if (equity.length !== BARS || trades.length === 0) throw new Error('The backtest did not trade every bar.');
});
await close();
printFindings([
  [
    'A two-average crossover over 1,000,000 stored bars, from the request to the metrics',
    ms(time),
    target('under 2 s', time < 2000),
  ],
]);
