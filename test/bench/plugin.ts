import { openRegistry } from 'wickwork';
import { figure, medianMs, ms, printFindings, quantile, target } from './measure.ts';
import { javascriptPeers } from './peers/libraries.ts';
import { minuteBars, PARAMS, PLUGIN } from './setup.ts';

const bars = minuteBars(100_000);
const changing = minuteBars(100_000, 2);
const registry = await openRegistry();
await registry.register(PLUGIN);
const libraries = Object.entries(javascriptPeers(bars));

// In turns, so that a machine whose speed drifts treats them alike.
const rounds = [];
for (let round = 0; round < 9; round++) {
  const times = [await medianMs(80, () => registry.run('SMOOTH_RSI', bars, PARAMS))];
  // A column that has changed is not the one that the runner kept.
  times.push(
    await medianMs(40, () => {
      changing.close[changing.close.length - 1] += 0.01;
      return registry.run('SMOOTH_RSI', changing, PARAMS);
    }),
  );
  for (const [, library] of libraries) times.push(await medianMs(8, library.SMOOTH_RSI));
  rounds.push(times);
}
const [ours, oursAnew, ...theirs] = rounds[0].map((_, i) =>
  quantile(
    rounds.map((times) => times[i]),
    0.5,
  ),
);
const peers = libraries.map(([name], i) => ({ name, time: theirs[i] }));
const fastest = Math.min(...theirs);
const lead = fastest / ours;
printFindings([
  [
    'RSI(14) then SMA(9) on 100,000 bars, as a plugin through `registry.run`',
    `${ms(ours)}: ${figure(lead)}x the speed of the fastest below`,
    target('at least 5x', lead >= 5),
  ],
  ['The same on bars that the runner does not have yet', `${ms(oursAnew)}: ${figure(fastest / oursAnew)}x`, ''],
  ...peers.map(({ name, time }) => [`The same in \`${name}\`, with no sandbox`, ms(time), '']),
]);
