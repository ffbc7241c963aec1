import { Agent, request } from 'node:http';
import { figure, ms, printFindings, quantile, target, timeOnce } from './measure.ts';
import { dataFolder, minuteBars, openLocal, PLUGIN, serve } from './setup.ts';

const CONNECTIONS = 8;
const REQUESTS = 6000;

const data = dataFolder();
const local = openLocal(data);
local.market.symbols.writer.merge(local.caller, 'X', minuteBars(1000));
await local.close();
const server = await serve(data);
await server.client.register(PLUGIN);
const agent = new Agent({ keepAlive: true });

function post(name) {
  return new Promise((resolve, reject) => {
    const options = {
      method: 'POST',
      agent,
      headers: { authorization: `Bearer ${server.token}`, 'content-type': 'application/json' },
    };
    const onAnswer = (answer) =>
      answer.statusCode === 200 ? answer.resume().on('end', resolve) : reject(new Error(`Status ${answer.statusCode}`));
    request(`${server.url}/api/v1/run`, options, onAnswer)
      .on('error', reject)
      .end(JSON.stringify({ name, symbol: 'X' }));
  });
}

async function load(name, count) {
  const times = [];
  const connection = async () => {
    while (times.length < count) times.push(await timeOnce(() => post(name)));
  };
  const total = await timeOnce(() => Promise.all(Array.from({ length: CONNECTIONS }, connection)));
  const rate = times.length / (total / 1000);
  return { rate, text: `${figure(rate)} a second, p50 ${ms(quantile(times, 0.5))}, p99 ${ms(quantile(times, 0.99))}` };
}

for (const name of ['RSI', 'SMOOTH_RSI']) await load(name, REQUESTS / 3);
const [builtIn, plugin] = [await load('RSI', REQUESTS), await load('SMOOTH_RSI', REQUESTS)];
const share = plugin.rate / builtIn.rate;
printFindings([
  [`\`POST /run\` of a built-in on a stored symbol of 1,000 bars, ${CONNECTIONS} connections`, builtIn.text, ''],
  [
    'The same of a plugin',
    `${plugin.text}: ${figure(share)} of the built-in’s rate`,
    target('at least a third', share >= 1 / 3),
  ],
]);
agent.destroy();
await server.stop();
