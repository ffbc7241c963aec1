import { type ChildProcess, spawn } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { built } from '../paths.ts';

/** Starts a runner: no environment, no writing, no child processes, and reading of its own code only. Messages go over descriptor 3. */
export function launchRunner(memoryMb: number): ChildProcess {
  const require = createRequire(import.meta.url);
  const addon = require.resolve('isolated-vm');
  const addonLoader = createRequire(addon).resolve('node-gyp-build');
  const code = realpathSync(built('sandbox'));
  // The addon's loader looks for the Alpine file to learn which C library it has.
  const readable = [code, dirname(addon), dirname(addonLoader), '/etc/alpine-release'];

  return spawn(
    pinnedNode(require),
    [
      '--no-node-snapshot',
      '--no-warnings',
      '--permission',
      '--allow-addons',
      ...readable.map((path) => `--allow-fs-read=${path}`),
      join(code, 'runner.cjs'),
      addon,
      String(memoryMb),
    ],
    { env: { TZ: 'UTC' }, cwd: code, stdio: ['ignore', 'ignore', 'pipe', 'pipe'], windowsHide: true },
  );
}

/** The runner's V8 is the security boundary, so it is the pinned one even when the host runs another. */
function pinnedNode(require: NodeJS.Require): string {
  const manifest = require.resolve('node/package.json');
  const { bin }: { bin: { node: string } } = require(manifest);
  return join(dirname(manifest), bin.node);
}
