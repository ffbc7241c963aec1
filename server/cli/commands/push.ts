import { unwatchFile, watchFile } from 'node:fs';
import type { Client, SavedVersion } from '@wickwork/sdk/client';
import type { Command } from 'commander';
import { about, EXIT, report } from '../failures.ts';
import { readSource } from '../files.ts';
import { withExample } from '../options.ts';
import { print, tell } from '../output.ts';
import { clientOf, type RemoteFlags, withServer } from '../remote.ts';
import { untilStopped } from '../signals.ts';
import { printChecks, refuseInJson } from './check.ts';

type Flags = RemoteFlags & { watch?: boolean; submit?: boolean; json?: boolean };

const LOOK_EVERY_MS = 200;

export function addPush(program: Command): void {
  const command = program
    .command('push')
    .description('Save a plugin on a server as a new version; exits with 1 if a check fails')
    .argument('<file>', 'The plugin’s .ts or .js file')
    .option('--watch', 'Save it again whenever the file changes')
    .option('--submit', 'Submit it for review')
    .option('--json', 'Print each version, or refusal, as a line of JSON');

  withExample(
    withServer(command),
    'push my-indicator.ts --watch',
    'push my-indicator.ts --submit --url https://charts.example',
  ).action(async (path: string, flags: Flags) => {
    const client = clientOf(flags);
    if (flags.watch) return keepPushing(client, path, flags);
    const { checks } = await push(client, path, flags);
    if (checks.some(({ status }) => status === 'fail')) process.exitCode = EXIT.failed;
  });
}

async function push(client: Client, path: string, { submit, json }: Flags): Promise<SavedVersion> {
  const file = await readSource(path);
  const saved = await about(file, () => client.register(file.text)).catch((error) => refuseInJson(error, json));
  const version =
    submit && saved.status === 'draft' ? { ...(await client.plugins.submit(saved)), created: saved.created } : saved;
  if (json) print(JSON.stringify(version));
  else {
    print(
      `${version.owner}/${version.name}@${version.version} (${version.status}${version.created ? '' : ', unchanged'})`,
    );
    printChecks(version.checks);
  }
  return version;
}

async function keepPushing(client: Client, path: string, flags: Flags): Promise<void> {
  // A wrong address, token or path is not worth watching over.
  await Promise.all([client.account.me(), readSource(path)]);
  let pushing: Promise<unknown> = Promise.resolve();
  const pushAgain = () => {
    pushing = pushing.then(() => push(client, path, flags)).catch(report);
  };
  // Polling also sees an editor that saves by replacing the file.
  watchFile(path, { interval: LOOK_EVERY_MS }, pushAgain);
  tell(`Watching ${path}. Press Ctrl+C to stop.`);
  pushAgain();

  await untilStopped();
  unwatchFile(path);
  await pushing;
}
