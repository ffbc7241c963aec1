import { openRegistry } from 'wickwork';
import { figure, medianMs, ms, printFindings, quantile, target } from './measure.ts';
import { javascriptPeers } from './peers/libraries.ts';
import { minuteBars, PARAMS, PLUGIN } from './setup.ts';

const bars = minuteBars(100_000);
const registry = await openRegistry();
await registry.register(PLUGIN);
const libraries = Object.entries(javascriptPeers(bars));

// In turns, so that a machine whose speed drifts treats them alike.
const rounds = [];
for (let round = 0; round < 9; round++) {
  const times = [await medianMs(80, () => registry.run('SMOOTH_RSI', bars, PARAMS))];
  for (const [, library] of libraries) times.push(await medianMs(8, library.SMOOTH_RSI));
  rounds.push(times);
}
const [ours, ...theirs] = rounds[0].map((_, i) =>
  quantile(
    rounds.map((times) => times[i]),
    0.5,
  ),
);
const peers = libraries.map(([name], i) => ({ name, time: theirs[i] }));
const lead = Math.min(...peers.map(({ time }) => time)) / ours;
printFindings([
  [
    'RSI(14) then SMA(9) on 100,000 bars, as a plugin through `registry.run`',
    `${ms(ours)}: ${figure(lead)}x the speed of the fastest below`,
    target('at least 5x', lead >= 5),
  ],
  ...peers.map(({ name, time }) => [`The same in \`${name}\`, with no sandbox`, ms(time), '']),
]);
