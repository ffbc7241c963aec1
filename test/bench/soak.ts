import { barsOf } from '../support/bars.ts';
import { HOSTILE_CODE } from '../support/hostile.ts';
import { indicator } from '../support/plugins.ts';
import { figure, printFindings, quantile, target } from './measure.ts';
import { dataFolder, memoryOf, serve } from './setup.ts';

const RUNS = 20_000;
const HOSTILE_EVERY = 625;
/** With three users, more than a runner keeps warm, so that isolates come and go too. */
const PLUGINS_EACH = 5;

const server = await serve(dataFolder());
const users = ['ann', 'ben', 'cat'].map(server.addUser);
const mallory = server.addUser('mallory');
for (const [user, client] of users.entries()) {
  for (let n = 0; n < PLUGINS_EACH; n++) {
    const body = `calls++; return bars.${n % 2 ? 'map((bar) => bar.close' : 'close.map((close) => close'} * params.times * calls + ${100 * user + n});`;
    await client.register(
      indicator(body, {
        name: `P${n}`,
        top: 'let calls = 0;',
        spec: 'params: { times: param.integer({ default: 1 }) }',
      }),
    );
  }
}

async function isRight(run) {
  if (run % HOSTILE_EVERY === 0) {
    const code = HOSTILE_CODE[(run / HOSTILE_EVERY) % HOSTILE_CODE.length];
    const ended = await mallory.preview(indicator(`${code} return bars.close;`), barsOf([1])).catch((error) => error);
    return ['TIMEOUT', 'OUT_OF_MEMORY', 'PLUGIN_ERROR'].includes(ended.code);
  }
  const [user, n] = [run % users.length, Math.floor(run / 50) % (PLUGINS_EACH + 1)];
  const closes = Array.from({ length: 1 + (run % 300) }, (_, i) => run + i);
  const isBuiltIn = n === PLUGINS_EACH;
  const { outputs } = await users[user].run(
    isBuiltIn ? 'MAX' : `P${n}`,
    barsOf(closes),
    isBuiltIn ? { period: 1 } : { times: run },
  );
  return closes.every((close, i) => outputs.value[i] === (isBuiltIn ? close : close * run + 100 * user + n));
}

const samples = [];
let wrong = 0;
let next = 0;
async function lane() {
  while (next < RUNS) {
    const run = next++;
    if (!(await isRight(run).catch(() => false))) wrong++;
    if (run % 50 === 49) samples.push(memoryOf(server.pid));
  }
}
await Promise.all(Array.from({ length: 4 }, lane));
await server.stop();

const quarters = (part) =>
  [0, 1, 2, 3].map((q) =>
    quantile(
      samples.slice((q * samples.length) / 4, ((q + 1) * samples.length) / 4).map((sample) => sample[part]),
      0.5,
    ),
  );
const memoryRow = (title, part) => {
  const medians = quarters(part);
  return [
    title,
    `${medians.map(figure).join(', ')} MB`,
    target('flat (the last within 15% of the second)', medians[3] <= medians[1] * 1.15),
  ];
};
printFindings([
  [
    `Wrong answers in ${figure(RUNS)} mixed runs by four users, ${RUNS / HOSTILE_EVERY} of them hostile`,
    String(wrong),
    target('none', wrong === 0),
  ],
  memoryRow('The server’s memory in each quarter of them', 'own'),
  memoryRow('Its runners’ memory, together', 'children'),
]);
