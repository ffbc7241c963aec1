#!/usr/bin/env node
// Runs the command, on the pinned Node when the host's is too old for it.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import module, { createRequire } from 'node:module';
import { constants } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const OLDEST_NODE = 24;
const HANDED_OVER = 'WICKWORK_HANDED_OVER';
const MAIN = new URL('../dist/server/cli/main.js', import.meta.url);

if (!existsSync(MAIN)) {
  console.error('Wickwork has not been built yet. Run "npm install" in its folder.');
  process.exit(3);
} else if (Number.parseInt(process.versions.node, 10) >= OLDEST_NODE) {
  if (process.env[HANDED_OVER]) {
    // The channel closes when the launcher ends, even by `kill -9`.
    process.on('disconnect', () => process.kill(process.pid, 'SIGTERM'));
    process.channel?.unref();
  }
  if (process.env.npm_lifecycle_script?.includes('wickwork')) endWithParent();
  module.enableCompileCache();
  await import(MAIN.href);
} else {
  handOver();
}

/** npm and npx start the command through a shell, and some shells die of a SIGTERM without passing it on. */
function endWithParent() {
  const parent = process.ppid;
  setInterval(() => process.ppid === parent || process.kill(process.pid, 'SIGTERM'), 250).unref();
}

function handOver() {
  const require = createRequire(import.meta.url);
  const manifest = require.resolve('node/package.json');
  const node = join(dirname(manifest), require(manifest).bin.node);
  const child = spawn(node, [fileURLToPath(import.meta.url), ...process.argv.slice(2)], {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    env: { ...process.env, [HANDED_OVER]: '1' },
  });
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM'])) process.on(signal, () => child.kill(signal));
  child.on('error', () => {
    console.error(
      `Wickwork needs Node ${OLDEST_NODE}, and its own copy is missing. Run "npm rebuild node", with install scripts allowed.`,
    );
    process.exit(3);
  });
  child.on('exit', (code, signal) => process.exit(signal ? 128 + constants.signals[signal] : code));
}
