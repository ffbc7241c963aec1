import { EventEmitter, once } from 'node:events';
import { ms, printFindings, quantile, target, timeOnce } from './measure.ts';
import { dataFolder, minuteBars, openLocal, PARAMS, PLUGIN, serve } from './setup.ts';

const bars = minuteBars(100_000);
const data = dataFolder();
const local = openLocal(data);
local.market.symbols.writer.merge(local.caller, 'X', bars);
await local.close();

const server = await serve(data);
await server.client.register(PLUGIN);
const updates = new EventEmitter();
const opened = once(updates, 'update');
await server.client.subscribe({ symbol: 'X', name: 'SMOOTH_RSI', params: PARAMS }, (update) =>
  updates.emit('update', update),
);
await opened;

const times = [];
for (let n = 1; n <= 3000; n++) {
  const close = bars.close.at(-1) + Math.sin(n);
  const bar = {
    date: bars.date.at(-1) + Math.ceil(n / 3) * 60_000,
    open: close,
    high: close,
    low: close,
    close,
    volume: 1,
  };
  let appended;
  times.push(
    await timeOnce(() => {
      appended = server.client.symbols.append('X', bar);
      return once(updates, 'update');
    }),
  );
  await appended;
}
await server.stop();

const [p50, p99] = [0.5, 0.99].map((share) => quantile(times.slice(1000), share));
printFindings([
  [
    'From sending a bar of a symbol with 100,000 to a subscriber having a plugin’s new value, both over HTTP',
    `p50 ${ms(p50)}, p99 ${ms(p99)}`,
    target('under 5 ms', p50 < 5),
  ],
]);
