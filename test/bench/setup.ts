import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { connect } from '@wickwork/sdk/client';
import { evenDates, syntheticBars } from '../../server/market/synthetic.ts';
import { openServices } from '../../server/services.ts';
import { readSettings, UNBOUNDED_QUEUE } from '../../server/settings.ts';
import { example } from '../support/plugins.ts';

const BIN = join(import.meta.dirname, '../../bin/wickwork.js');

/** The plugin that the benchmarks run, with `PARAMS`: RSI(14), then SMA(9). */
export const PLUGIN = example('smooth-rsi');
export const PARAMS = { period: 14, smooth: 9 };

export const minuteBars = (count, seed = 1) => syntheticBars(evenDates(count, 60_000), seed);

export function dataFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'wickwork-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The services on a data folder, with the first admin as the caller. */
export function openLocal(data, settings = {}) {
  const services = openServices(readSettings({ ...UNBOUNDED_QUEUE, data, ...settings }));
  return { ...services, caller: services.users.localCaller() };
}

/** `wickwork serve` in a process of its own, with the rate limits out of the way. */
export async function serve(data) {
  const flags = [
    '--port',
    '0',
    '--data',
    data,
    '--runs-per-second',
    '1000000',
    '--saves-per-second',
    '1000000',
    '--log-level',
    'error',
  ];
  const child = spawn(process.execPath, [BIN, 'serve', ...flags], { stdio: ['ignore', 'pipe', 'inherit'] });
  process.on('exit', () => child.kill('SIGKILL'));
  const [, url] = /serving on (\S+),/.exec((await once(child.stdout, 'data'))[0]);
  const userOf = (...command) => {
    const token = execFileSync(process.execPath, [BIN, 'user', ...command, '--data', data], { stdio: 'pipe' })
      .toString()
      .trim();
    return { token, client: connect({ url, token }) };
  };
  const stop = () => child.kill() && once(child, 'exit');
  return { url, pid: child.pid, ...userOf('token', 'admin'), addUser: (name) => userOf('add', name).client, stop };
}

/** The resident megabytes of a process, and of its children together. Linux only. */
export function memoryOf(pid) {
  const resident = (id) => {
    try {
      return Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))?.[1] ?? 0) / 1024;
    } catch {
      return 0;
    }
  };
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean);
  return { own: resident(pid), children: children.reduce((sum, child) => sum + resident(child), 0) };
}
