import { barsOf } from '../support/bars.ts';
import { HOSTILE_CODE } from '../support/hostile.ts';
import { failureOf, indicator } from '../support/plugins.ts';
import { ms, printFindings, quantile, target, timeOnce } from './measure.ts';
import { dataFolder, PLUGIN, serve } from './setup.ts';

const server = await serve(dataFolder());
const mallory = server.addUser('mallory');
const bars = barsOf([1, 2, 3]);
await server.client.register(PLUGIN);

const endings = [];
for (const code of HOSTILE_CODE)
  endings.push(await timeOnce(() => failureOf(mallory.preview(indicator(`${code} return bars.close;`), bars))));

let flooding = true;
const flood = Array.from({ length: 8 }, async () => {
  while (flooding) await failureOf(mallory.preview(indicator('for (;;);'), bars));
});
const waits = [];
for (const until = Date.now() + 6000; Date.now() < until; )
  waits.push(await timeOnce(() => server.client.run('SMOOTH_RSI', { symbol: 'AAPL' })));
flooding = false;
await Promise.all(flood);
await server.stop();

const slowest = Math.max(...endings);
printFindings([
  [
    `The slowest of ${HOSTILE_CODE.length} hostile plugins to end, over HTTP`,
    ms(slowest),
    target('within 2 s', slowest < 2000),
  ],
  [
    'Another user’s runs while one sends nothing but endless loops',
    `p50 ${ms(quantile(waits, 0.5))}, p99 ${ms(quantile(waits, 0.99))}, slowest ${ms(Math.max(...waits))}`,
    '',
  ],
]);
