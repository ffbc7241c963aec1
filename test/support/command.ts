import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));
export const BIN = join(ROOT, 'bin/wickwork.js');

/** A folder that is removed when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'wickwork-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** Starts a program, which is killed if it outlives the test. */
export function start(program, args, { cwd = tmpdir(), env = {}, input = '' } = {}) {
  const child = spawn(program, args, { cwd, env: { ...process.env, ...env } });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].on('data', (chunk) => {
      output[name] += chunk;
    });
  }
  child.stdin.on('error', () => {}).end(input);
  const ended = new Promise((resolve) => child.on('close', (code, signal) => resolve({ code, signal, ...output })));
  onTestFinished(() => void child.kill('SIGKILL'));

  /** Resolves with the first match of the pattern in all that it has printed. */
  const printed = (pattern) =>
    new Promise((resolve, reject) => {
      const look = () => {
        const match = pattern.exec(output.stdout + output.stderr);
        if (match) resolve(match);
      };
      look();
      child.stdout.on('data', look);
      child.stderr.on('data', look);
      ended.then(() => reject(new Error(`It ended without printing ${pattern}:\n${output.stdout}${output.stderr}`)));
    });
  return { child, output, ended, printed };
}

export const startCommand = (args, options?) => start(process.execPath, [BIN, ...args], options);

/** Runs the built command to its end. */
export const wickwork = (args, options?) => startCommand(args, options).ended;

/** `wickwork serve` on a free port, once it is serving. */
export async function serve(data, flags = []) {
  const running = startCommand(['serve', '--port', '0', '--data', data, ...flags]);
  const [, url] = await running.printed(/serving on (\S+),/);
  return { ...running, url };
}

export async function addUser(data, name, ...flags) {
  const { stdout } = await wickwork(['user', 'add', name, '--data', data, ...flags]);
  return stdout.trim().split('\n').at(-1);
}
