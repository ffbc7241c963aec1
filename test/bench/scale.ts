import { figure, medianMs, ms, printFindings, target } from './measure.ts';
import { dataFolder, memoryOf, minuteBars, openLocal, PARAMS, PLUGIN } from './setup.ts';

const { registry, caller, db, close } = openLocal(dataFolder());
await registry.authoring.save(caller, PLUGIN);
const timeOn = (bars, runs) => medianMs(runs, () => registry.runs.run(caller, 'SMOOTH_RSI', bars, PARAMS));
const rows = [];

const sizes = [10_000, 100_000, 1_000_000];
const times = [];
for (const size of sizes) times.push(await timeOn(minuteBars(size), 4e7 / size / (size < 1e5 ? 4 : 1)));
for (const i of [1, 2]) {
  const growth = times[i] / times[i - 1];
  rows.push([
    `A plugin on ${figure(sizes[i])} bars against ${figure(sizes[i - 1])}`,
    `${ms(times[i])} against ${ms(times[i - 1])}: ${figure(growth)}x`,
    target('at most 12x', growth <= 12),
  ]);
}

// Stored directly: the checks of ten thousand saves would take half an hour.
const draft = await registry.drafts.prepare(caller, PLUGIN);
const small = minuteBars(1000);
let stored = 1;
async function withPlugins(count) {
  db.transaction(() => {
    for (; stored < count; stored++)
      registry.store.insert(caller.id, { ...draft, spec: { ...draft.spec, name: `P${stored}` }, checks: [] });
  });
  return { time: await timeOn(small, 6000), megabytes: memoryOf(process.pid).own };
}
const [few, many] = [await withPlugins(1000), await withPlugins(10_000)];
rows.push([
  'A run on 1,000 bars with 10,000 plugins stored against 1,000',
  `${ms(many.time)} against ${ms(few.time)}, in ${figure(many.megabytes)} MB against ${figure(few.megabytes)} MB`,
  target('no slower (within 10%)', many.time <= few.time * 1.1),
]);
await close();
printFindings(rows);
