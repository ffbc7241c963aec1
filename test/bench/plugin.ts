import { openRegistry } from 'wickwork';
import { figure, medianMs, ms, printFindings, target } from './measure.ts';
import { javascriptPeers } from './peers/libraries.ts';
import { minuteBars, PARAMS, PLUGIN } from './setup.ts';

const bars = minuteBars(100_000);
const registry = await openRegistry();
await registry.register(PLUGIN);
const ours = await medianMs(400, () => registry.run('SMOOTH_RSI', bars, PARAMS));

const peers = [];
for (const [name, peer] of Object.entries(javascriptPeers(bars)))
  peers.push({ name, time: await medianMs(30, peer.SMOOTH_RSI) });
const lead = Math.min(...peers.map(({ time }) => time)) / ours;
printFindings([
  [
    'RSI(14) then SMA(9) on 100,000 bars, as a plugin through `registry.run`',
    `${ms(ours)}: ${figure(lead)}x faster than the fastest below`,
    target('at least 5x', lead >= 5),
  ],
  ...peers.map(({ name, time }) => [`The same in \`${name}\`, with no sandbox`, ms(time), '']),
]);
