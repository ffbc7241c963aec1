import { setFlagsFromString } from 'node:v8';
import type { Command } from 'commander';
import { DEFAULT_DATA, SETTING_NAMES, settingsOf, withExample, withSettings } from '../options.ts';
import { print } from '../output.ts';
import { untilStopped } from '../signals.ts';

export function addServe(program: Command): void {
  const command = withSettings(program.command('serve').description('Serve the API and the web app'), SETTING_NAMES);
  withExample(command, 'serve --port 8080 --data ./data').action(async (flags: Record<string, unknown>) => {
    const settings = settingsOf({ data: DEFAULT_DATA, ...flags });
    // V8 counts columns against the room that the heap has to grow in. With the little that it gives a small heap,
    // every few long results set off a full collection. This is the most that it would choose by itself.
    setFlagsFromString('--heap-growing-percent=300');
    // Loaded here, so that the other commands start without them.
    const [{ startServer }, { openLog }] = await Promise.all([import('../../http/server.ts'), import('../log.ts')]);
    const log = openLog(settings.logLevel);
    const server = await startServer(settings, log);

    const stopped = untilStopped();
    print(`Wickwork is serving on ${server.url}, with its data in ${settings.data}`);
    if (server.link) print(`\nOpen this link to sign in as the first admin. It works once:\n\n  ${server.link}\n`);

    log.info({ signal: await stopped }, 'finishing the requests under way');
    await server.close();
  });
}
