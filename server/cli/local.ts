import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import type { Caller } from '../accounts/caller.ts';
import { DATABASE_FILE } from '../db/database.ts';
import { openServices, type Services } from '../services.ts';
import { UNBOUNDED_QUEUE } from '../settings.ts';
import { UsageError } from './failures.ts';
import { DEFAULT_DATA, settingsOf, withSettings } from './options.ts';
import { tell } from './output.ts';

export type LocalFlags = Record<string, unknown> & { data?: string; user?: string };

/** What a command does where there is no database: make one, work without one, or refuse. */
export type WhenMissing = 'create' | 'memory' | 'refuse';

/** The flags of a command that works on the data folder as some user, with no server. */
export function asLocalUser(command: Command): Command {
  return withSettings(command, ['data']).option('--user <name>', 'The user to act as (default: the first admin)');
}

export async function withServices<Result>(
  flags: LocalFlags,
  whenMissing: WhenMissing,
  work: (services: Services) => Promise<Result> | Result,
): Promise<Result> {
  const folder = flags.data ?? DEFAULT_DATA;
  const missing = isMissing(join(folder, DATABASE_FILE));
  const inMemory = missing && whenMissing !== 'create';
  if (inMemory && (whenMissing === 'refuse' || (flags.data !== undefined && !existsSync(folder))))
    throw noDatabase(folder);
  const services = openServices(settingsOf(flags, { ...UNBOUNDED_QUEUE, data: inMemory ? undefined : folder }));
  // In the wrong folder, the command would otherwise seem to have changed a server's data.
  if (missing && whenMissing === 'create') tell(`Made a new database in ${folder}.`);
  try {
    return await work(services);
  } finally {
    await services.close();
  }
}

/** The data folder, which must have a database. */
export function existingData({ data: folder = DEFAULT_DATA }: LocalFlags): string {
  if (isMissing(join(folder, DATABASE_FILE))) throw noDatabase(folder);
  return folder;
}

function noDatabase(folder: string): UsageError {
  return new UsageError(`There is no Wickwork database in ${folder}. Name the server's data folder with --data.`);
}

/** A file that cannot be looked at may well be there, and opening it says what is in the way. */
function isMissing(file: string): boolean {
  try {
    statSync(file);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'EACCES';
  }
}

export function withCaller<Result>(
  flags: LocalFlags,
  whenMissing: WhenMissing,
  work: (services: Services, caller: Caller) => Promise<Result> | Result,
): Promise<Result> {
  return withServices(flags, whenMissing, (services) => work(services, services.users.localCaller(flags.user)));
}
