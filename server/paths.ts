import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The package's folder, whether this file runs from `server/` or from `dist/server/`. */
export const PACKAGE_ROOT = findPackageRoot(import.meta.dirname);

export const VERSION: string = JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')).version;

/** A file or folder that the build made. */
export function built(...path: string[]): string {
  return join(PACKAGE_ROOT, 'dist', ...path);
}

function findPackageRoot(folder: string): string {
  return existsSync(join(folder, 'package.json')) || dirname(folder) === folder
    ? folder
    : findPackageRoot(dirname(folder));
}
