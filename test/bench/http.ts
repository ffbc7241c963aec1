import { Agent, request } from 'node:http';
import { tableFromArrays, tableToIPC } from 'apache-arrow';
import { figure, medianMs, ms, printFindings, quantile, target, timeOnce } from './measure.ts';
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

const { date, close } = minuteBars(100_000);
async function timeInline(query, type, body) {
  const headers = { authorization: `Bearer ${server.token}`, 'content-type': type };
  return medianMs(40, async () => {
    const answer = await fetch(`${server.url}/api/v1/run${query}`, { method: 'POST', headers, body });
    if (!answer.ok) throw new Error(await answer.text());
    await answer.arrayBuffer();
  });
}
const json = JSON.stringify({ name: 'SMOOTH_RSI', bars: { date: [...date], close: [...close] } });
const inJson = await timeInline('', 'application/json', json);
const arrow = tableToIPC(tableFromArrays({ date, close }));
const inArrow = await timeInline('?name=SMOOTH_RSI&format=arrow', 'application/vnd.apache.arrow.stream', arrow);

const share = plugin.rate / builtIn.rate;
printFindings([
  [`\`POST /run\` of a built-in on a stored symbol of 1,000 bars, ${CONNECTIONS} connections`, builtIn.text, ''],
  [
    'The same of a plugin',
    `${plugin.text}: ${figure(share)} of the built-in’s rate`,
    target('at least a third', share >= 1 / 3),
  ],
  [
    '`POST /run` of a plugin with 100,000 dates and closes in the body',
    `${ms(inJson)} in JSON, ${ms(inArrow)} in Arrow`,
    '',
  ],
]);
agent.destroy();
await server.stop();
