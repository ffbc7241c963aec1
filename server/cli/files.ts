import { open, readFile } from 'node:fs/promises';
import { WickworkError } from '@wickwork/sdk';
import type { SourceFile } from './failures.ts';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOSPC: 'the disk is full',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

export const isSourcePath = (name: string) => /\.[cm]?[jt]s$/i.test(name);

/** Turns a failure of the file system into one line that names the file. */
export function fileError(doing: string, path: string, error: unknown): WickworkError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  const reason = code === 'ENOENT' && doing === 'write' ? 'its folder does not exist' : (REASONS[code] ?? message);
  return new WickworkError(
    ['ENOSPC', 'SQLITE_FULL'].includes(code) ? 'UNAVAILABLE' : 'INVALID_REQUEST',
    `Cannot ${doing} ${path}: ${reason}.`,
  );
}

export function cannot(doing: string, path: string): (error: unknown) => never {
  return (error) => {
    throw fileError(doing, path, error);
  };
}

export async function readSource(path: string): Promise<SourceFile> {
  return { path, text: await readFile(path, 'utf8').catch(cannot('read', path)) };
}

/** A file's bytes, or those of stdin for `-`. */
export async function* bytesOf(path: string): AsyncGenerator<Uint8Array> {
  try {
    yield* path === '-' ? process.stdin : (await open(path)).createReadStream({ highWaterMark: 2 ** 20 });
  } catch (error) {
    cannot('read', path)(error);
  }
}
