import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { describe } from 'vitest';
import { scratchFolder, start } from './command.ts';

const installed = !spawnSync('redis-server', ['--version']).error;
const ADVICE = 'redis-server is not on the PATH (on Debian: apt-get install redis-server)';
if (!installed && process.env.CI === 'true') throw new Error(`${ADVICE}, and CI must run the workers' tests.`);
if (!installed) console.warn(`\n*** THE WORKERS' TESTS ARE SKIPPED: ${ADVICE}. ***\n`);

export const describeWithRedis = describe.runIf(installed);

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A real Redis on a loopback port, which keeps nothing and ends with the test. */
export async function startRedis(port?) {
  const chosen = port ?? (await freePort());
  const redis = start('redis-server', ['--port', String(chosen), '--bind', '127.0.0.1', '--save', ''], {
    cwd: scratchFolder(),
  });
  await redis.printed(/Ready to accept connections/);
  return { ...redis, port: chosen, url: `redis://127.0.0.1:${chosen}` };
}
