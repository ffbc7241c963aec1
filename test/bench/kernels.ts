import { openRegistry } from 'wickwork';
import { indicator } from '../support/plugins.ts';
import { figure, medianMs, printTable, quantile, target } from './measure.ts';
import { javascriptPeers } from './peers/libraries.ts';
import { buildTaLib } from './peers/talib.ts';
import { minuteBars } from './setup.ts';

const CALLS = 20;
const bars = minuteBars(100_000);
const peers = Object.values(javascriptPeers(bars));
const registry = await openRegistry();

/** Times a built-in where plugins call it: inside the isolate, allocating its own outputs. */
async function timeInIsolate(name) {
  const input = ['ATR', 'ADX', 'STOCH', 'CCI', 'MFI', 'OBV'].includes(name) ? 'bars' : 'bars.close';
  const source = indicator(
    `for (let call = 0; call < ${CALLS}; call++) ta.${name.toLowerCase()}(${input}); return bars.close;`,
  );
  const times = [];
  for (let run = 0; run < 3; run++) times.push((await registry.preview(source, bars)).elapsedMs / CALLS);
  return quantile(times, 0.5);
}

// In turns, so that a machine whose speed drifts treats both alike. The first rounds warm up.
const timeInC = buildTaLib(bars);
const rounds = [];
for (let round = -2; round < 7; round++) {
  const times = {};
  for (const [name, c] of Object.entries(timeInC())) times[name] = { c, ours: await timeInIsolate(name) };
  if (round >= 0) rounds.push(times);
}

const rows = [];
for (const name of Object.keys(rounds[0])) {
  const median = (side) =>
    quantile(
      rounds.map((times) => times[name][side]),
      0.5,
    );
  const others = [];
  for (const peer of peers) if (peer[name]) others.push(await medianMs(7, peer[name]));
  rows.push({ name, ours: median('ours'), c: median('c'), fastestPeer: Math.min(...others) });
}

printTable(
  ['100,000 bars', 'Ours (ms)', 'TA-Lib in C (ms)', 'Ours / C', 'Fastest JavaScript library (ms)'],
  rows.map(({ name, ours, c, fastestPeer }) => [name, ...[ours, c, ours / c, fastestPeer].map(figure)]),
);
const ratios = rows.map(({ ours, c }) => ours / c);
const mean = ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);
const worst = Math.max(...ratios);
const beatsPeers = rows.every(({ ours, fastestPeer }) => ours < fastestPeer);
console.log(
  `\nGeometric mean ${figure(mean)}x (${target('at most 1.5x', mean <= 1.5)}). Worst ${figure(worst)}x (${target('at most 3x', worst <= 3)}).`,
);
console.log(`${target('Each faster than every JavaScript library', beatsPeers)}.`);
