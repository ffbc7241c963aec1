import { setTimeout as pause } from 'node:timers/promises';
import { openRegistry } from 'wickwork';
import { medianMs, ms, printFindings, quantile, target, timeOnce } from './measure.ts';
import { dataFolder, minuteBars, PARAMS, PLUGIN } from './setup.ts';

const data = dataFolder();
const bars = minuteBars(1000);
const named = (n) => PLUGIN.replace('SMOOTH_RSI', `P${n}`);

const saving = await openRegistry({ data });
const save = await medianMs(24, (run) => saving.register(named(run + 6)));
await saving.close();

// A new registry, so that none of these plugins has an isolate or a cached program yet.
const registry = await openRegistry({ data });
const warm = await medianMs(20_000, () => registry.run('P0', bars, PARAMS));
const backToBack = [];
const firsts = [];
for (let n = 1; n < 30; n++) {
  if (n >= 15) await pause(150);
  (n >= 15 ? firsts : backToBack).push(await timeOnce(() => registry.run(`P${n}`, bars, PARAMS)));
}
const first = quantile(firsts, 0.5);

printFindings([
  ['A warm plugin run on 1,000 bars', ms(warm), target('under 0.5 ms', warm < 0.5)],
  ['The first run of a stored plugin', ms(first), target('under 30 ms', first < 30)],
  ['The same, one new plugin straight after another', ms(quantile(backToBack, 0.5)), ''],
  ['Save & Compile of a new plugin, with all its checks', ms(save), target('under 300 ms', save < 300)],
]);
