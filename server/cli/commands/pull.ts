import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import type { Command } from 'commander';
import { UsageError } from '../failures.ts';
import { cannot, readSource } from '../files.ts';
import { withExample } from '../options.ts';
import { printJson, printPieces, tell } from '../output.ts';
import { clientOf, type RemoteFlags, withServer } from '../remote.ts';

type Flags = RemoteFlags & { out?: string; force?: boolean; json?: boolean };

export function addPull(program: Command): void {
  const command = program
    .command('pull')
    .description('Print a plugin’s source from a server, or write it to a file')
    .argument('<name>', 'NAME, owner/NAME or owner/NAME@3')
    .option('-o, --out <file>', 'Write it to this file')
    .option('--force', 'Replace that file even if it holds something else')
    .option('--json', 'Print the whole version as JSON');

  withExample(withServer(command), 'pull SMOOTH_RSI --out smooth-rsi.ts', 'pull alice/SMOOTH_RSI@2 | less').action(
    async (name: string, flags: Flags) => {
      const pulled = await clientOf(flags).plugins.resolve(name);
      const { out } = flags;
      if (out !== undefined) {
        if (!flags.force && existsSync(out) && (await readSource(out)).text !== pulled.source) {
          throw new UsageError(`${out} holds something else. Add --force to replace it.`);
        }
        await writeFile(out, pulled.source).catch(cannot('write', out));
        tell(`Wrote ${pulled.owner}/${pulled.name}@${pulled.version} (${pulled.status}) to ${out}`);
      }
      if (flags.json) printJson(pulled);
      else if (out === undefined) await printPieces([pulled.source]);
    },
  );
}
