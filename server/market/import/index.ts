import { openTable } from './formats/index.ts';
import { type ImportOptions, type Settings, settingsOf } from './options.ts';
import { type BarFile, readTable } from './read-table.ts';
import { Report } from './report.ts';

export { type ImportOptions, importOptionsSchema } from './options.ts';
export type { BarFile } from './read-table.ts';

/**
 * Reads a file of price bars, working out its layout from its content. A file that is faulty or ambiguous is
 * refused with `INVALID_BARS`, a bad option with `INVALID_REQUEST`. It does not yield, so keep it off a server's thread.
 */
export async function readBarFile(
  bytes: Uint8Array,
  options: ImportOptions = {},
  onProgress?: (share: number) => void,
): Promise<BarFile> {
  return read(bytes, settingsOf(options, 'bars'), onProgress);
}

/** Reads outside data: dates and one column of values by any name, which comes back as `close`. */
export async function readSeriesFile(bytes: Uint8Array, options: ImportOptions = {}): Promise<BarFile> {
  return read(bytes, settingsOf(options, 'series'));
}

async function read(bytes: Uint8Array, settings: Settings, onProgress?: (share: number) => void): Promise<BarFile> {
  const report = new Report();
  const file = readTable(await openTable(bytes, settings, report), settings, report, onProgress);
  onProgress?.(1);
  return file;
}
