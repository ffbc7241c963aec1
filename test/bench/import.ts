import { setTimeout as pause } from 'node:timers/promises';
import { figure, ms, printFindings, quantile, target, timeOnce } from './measure.ts';
import { dataFolder, memoryOf, minuteBars, openLocal, serve } from './setup.ts';

function csv(count) {
  const { date, open, high, low, close, volume } = minuteBars(count);
  const rows = Array.from(
    date,
    (at, i) => `${new Date(at).toISOString()},${open[i]},${high[i]},${low[i]},${close[i]},${volume[i]}`,
  );
  return Buffer.from(`Date,Open,High,Low,Close,Volume\n${rows.join('\n')}\n`);
}

const data = dataFolder();
const server = await serve(data);

/** Imports while asking for the server's health, and watching the memory of the server and its children. */
async function watchedImport(symbol, file) {
  const total = ({ own, children }) => own + children;
  const before = total(memoryOf(server.pid));
  const seen = { extraMb: 0, slowestAnswer: 0 };
  let done = false;
  const watching = (async () => {
    while (!done) {
      seen.slowestAnswer = Math.max(
        seen.slowestAnswer,
        await timeOnce(async () => (await fetch(`${server.url}/api/v1/health`)).text()),
      );
      seen.extraMb = Math.max(seen.extraMb, total(memoryOf(server.pid)) - before);
      await pause(20);
    }
  })();
  const time = await timeOnce(() => server.client.symbols.import(symbol, file));
  done = true;
  await watching;
  return { time, ...seen };
}

const [smallFile, largeFile] = [csv(100_000), csv(1_000_000)];
const small = await watchedImport('SMALL', smallFile);
const large = await watchedImport('LARGE', largeFile);
await server.stop();

const loads = [];
for (let run = 0; run < 7; run++) {
  const { market, caller, close } = openLocal(data);
  loads.push(await timeOnce(() => market.symbols.reader.load(caller, 'LARGE')));
  await close();
}
const load = quantile(loads, 0.5);

printFindings([
  [
    `Importing 1,000,000 CSV rows (${figure(largeFile.length / 2 ** 20)} MB) over HTTP`,
    ms(large.time),
    target('under 5 s', large.time < 5000),
  ],
  [
    'The memory that it adds to the server and its parser, at the peak',
    `${figure(large.extraMb)} MB`,
    target('under 500 MB', large.extraMb < 500),
  ],
  ['The slowest health check meanwhile', ms(large.slowestAnswer), ''],
  [
    'The same against 100,000 rows',
    `${figure(large.time / small.time)}x`,
    target('about 10x or less', large.time / small.time <= 12),
  ],
  ['Loading those bars from SQLite for a run', ms(load), target('under 100 ms', load < 100)],
]);
