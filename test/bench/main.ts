// Runs the benchmarks, each in a process of its own, and prints a Markdown table for each.
// Name some to run only those: `npm run bench -- plugin kernels`.
import { spawnSync } from 'node:child_process';
import { cpus, loadavg, totalmem } from 'node:os';

const NAMES = [
  'plugin',
  'kernels',
  'latency',
  'http',
  'batch',
  'live',
  'scale',
  'backtest',
  'import',
  'chart',
  'hostile',
  'soak',
];

const wanted = process.argv.length > 2 ? process.argv.slice(2) : NAMES;
const unknown = wanted.find((name) => !NAMES.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". There are: ${NAMES.join(', ')}.`);
  process.exit(2);
}

const memory = Math.round(totalmem() / 2 ** 30);
console.log(
  `${cpus().length} x ${cpus()[0].model}, ${memory} GB, Node ${process.version}, load ${loadavg()[0].toFixed(1)}`,
);
for (const name of wanted) {
  console.log(`\n### ${name}\n`);
  const { status } = spawnSync(process.execPath, [...process.execArgv, `${import.meta.dirname}/${name}.ts`], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
