import { spawnSync } from 'node:child_process';
import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const OFFLINE = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-domain-reliability',
  '--disable-sync',
  '--no-pings',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

function onPath(names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(isProgram);
}

/** Possible only as root. Test files run side by side, so `flock` makes them take turns. */
function installFromDebian() {
  if (process.getuid?.() !== 0 || !onPath(['apt-get'])) return undefined;
  console.warn("There is no Chromium here. Installing it from Debian's packages.");
  const script = 'command -v chromium || { apt-get update && apt-get install -y --no-install-recommends chromium; }';
  spawnSync('flock', ['/var/lock/wickwork-chromium', 'sh', '-c', script], {
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    stdio: ['ignore', 'ignore', 'inherit'],
    timeout: 300_000,
  });
  return onPath(NAMES);
}

/** Its path, or nothing where the browser tests are to be skipped. */
export function findChromium() {
  const named = process.env.CHROMIUM;
  if (named) {
    const found = isProgram(named) ? named : onPath([named]);
    if (!found) throw new Error(`CHROMIUM is set to ${named}, which is not a program.`);
    return found;
  }
  const found = onPath(NAMES) ?? installFromDebian();
  if (found) return found;
  const advice = 'No Chromium was found. Install it, or set CHROMIUM to its path.';
  if (process.env.CI === 'true') throw new Error(advice);
  process.stderr.write(`\n*** THE BROWSER TESTS ARE SKIPPED. ${advice} ***\n\n`);
  return undefined;
}

export const launchChromium = (executablePath) => chromium.launch({ executablePath, args: OFFLINE });
