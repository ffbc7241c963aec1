// Installs the dependencies if any is missing or out of date. It is plain JavaScript, since it runs on the host's own Node.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

/**
 * @param {string} file
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
function packagesIn(file) {
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')).packages : {};
}

const installed = packagesIn('node_modules/.package-lock.json');
const outdated = Object.entries(packagesIn('package-lock.json')).some(
  ([path, { version, optional }]) =>
    path.startsWith('node_modules/') && !optional && (!installed[path] || installed[path].version !== version),
);

if (outdated || !existsSync('node_modules/node/node_modules')) {
  console.error('Installing the dependencies and building. This takes a minute or two, once.');
  // The warnings would be about the host's Node, which is not the one that Wickwork runs on.
  const { status } = spawnSync('npm ci --include=dev --loglevel=error --no-audit --no-fund', {
    shell: true,
    stdio: ['ignore', 2, 2],
  });
  process.exit(status ?? 1);
}
