import { evenDates, syntheticBars } from '../../server/market/synthetic.ts';
import { openServices } from '../../server/services.ts';
import { readSettings } from '../../server/settings.ts';
import { example } from '../support/plugins.ts';

const BARS = 1_000_000;
const RUNS = 3;

/** The median milliseconds of a two-average crossover over a million stored bars, from the request to the metrics. */
export async function benchBacktest(): Promise<number> {
  const services = openServices(readSettings());
  try {
    const caller = services.users.localCaller();
    services.market.symbols.writer.merge(caller, 'MILLION', syntheticBars(evenDates(BARS, 60_000), 1));
    const { name } = await services.registry.authoring.save(caller, example('two-averages'));
    const times: number[] = [];
    for (let run = 0; run < RUNS; run++) {
      const began = performance.now();
      const { equity, trades } = await services.backtests.run(caller, { name, symbols: ['MILLION'] });
      times.push(performance.now() - began);
      if (equity.length !== BARS || trades.length === 0) throw new Error('The backtest did not trade every bar.');
    }
    return times.sort((a, b) => a - b)[RUNS >> 1];
  } finally {
    await services.close();
  }
}
