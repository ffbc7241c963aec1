import { openRegistry } from 'wickwork';
import { medianMs, ms, printFindings, target, timeOnce } from './measure.ts';
import { dataFolder, minuteBars, openLocal, PARAMS, PLUGIN, serve } from './setup.ts';

const series = Array.from({ length: 2000 }, (_, seed) => minuteBars(2500, seed));
const symbols = series.map((_, i) => `S${i}`);
const data = dataFolder();
const local = openLocal(data);
local.db.transaction(() => {
  for (const [i, bars] of series.entries()) local.market.symbols.writer.merge(local.caller, symbols[i], bars);
});
await local.close();

const registry = await openRegistry({ data });
await registry.register(PLUGIN);
const batch = await medianMs(7, async () => {
  const failed = (await registry.runBatch('SMOOTH_RSI', series, PARAMS)).find(({ error }) => error);
  if (failed) throw failed.error;
});
await registry.close();

const server = await serve(data);
async function screen() {
  const { failures, matches } = await server.client.screen({
    symbols,
    where: [{ name: 'SMOOTH_RSI', params: PARAMS, op: '>', value: 50 }],
  });
  if (failures.length > 0 || matches.length === 0) throw new Error('The screen went wrong.');
}
const cold = await timeOnce(screen);
const warm = await medianMs(7, screen);
await server.stop();

printFindings([
  ['`runBatch` of a plugin on 2,000 series of 2,500 bars', ms(batch), target('under 1 s', batch < 1000)],
  ['A screen of as many stored symbols, their bars in memory', ms(warm), target('under 1 s', warm < 1000)],
  ['The first such screen after a start, which reads the bars from SQLite', ms(cold), ''],
]);
