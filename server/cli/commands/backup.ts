import { existsSync } from 'node:fs';
import { rename, rm, writeFile } from 'node:fs/promises';
import type { Command } from 'commander';
import { backUp } from '../../db/backup.ts';
import { DATABASE_FILE } from '../../db/database.ts';
import { UsageError } from '../failures.ts';
import { cannot } from '../files.ts';
import { existingData, type LocalFlags } from '../local.ts';
import { withExample, withSettings } from '../options.ts';
import { tell } from '../output.ts';

export function addBackup(program: Command): void {
  const command = program
    .command('backup')
    .description('Write a consistent copy of the database; it works while the server runs')
    .argument('<file>', 'A file that does not exist yet');

  withExample(withSettings(command, ['data']), 'backup ./wickwork-backup.db').action(
    async (file: string, flags: LocalFlags) => {
      const folder = existingData(flags);
      if (existsSync(file)) throw new UsageError(`${file} exists already. Choose another name, or remove it first.`);
      // It takes its name only once it is whole.
      const partial = `${file}.${process.pid}.partial`;
      try {
        await writeFile(partial, '', { mode: 0o600 });
        await backUp(folder, partial);
        await rename(partial, file);
      } catch (error) {
        await rm(partial, { force: true }).catch(() => {});
        cannot('write', file)(error);
      }
      tell(`Wrote ${file}. To restore it, copy it into an empty data folder as ${DATABASE_FILE}.`);
    },
  );
}
