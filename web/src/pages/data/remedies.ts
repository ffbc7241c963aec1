// How the import options are put to the user.
import type { ImportOptions } from '@wickwork/sdk/client';
import { remediesOf } from '../../api/client.ts';

export const DATE_FORMATS: Record<string, string> = {
  DMY: 'Day, month, year',
  MDY: 'Month, day, year',
  YMD: 'Year, month, day',
  'epoch-s': 'Epoch seconds',
  'epoch-ms': 'Epoch milliseconds',
  'epoch-us': 'Epoch microseconds',
  'epoch-ns': 'Epoch nanoseconds',
  excel: 'Spreadsheet serial numbers',
};

export const DECIMAL_MARKS: Record<string, string> = { '.': 'Decimal point', ',': 'Decimal comma' };

const LABELS: Record<string, Record<string, string>> = { dateFormat: DATE_FORMATS, decimal: DECIMAL_MARKS };

/** A button for each way to read a refused file. A ticker or a sheet goes by its own name. */
export function waysToRead(error: unknown): { label: string; options: ImportOptions }[] {
  return remediesOf(error).map(({ option, value }) => ({
    label: LABELS[option]?.[String(value)] ?? String(value),
    options: { [option]: value },
  }));
}

/** Tidies a message that names an option for both the API and the command line: `decimal=, (--decimal ,)`. */
export const withoutFlags = (message: string): string => message.replace(/\b(\w+=(\S+)) \(--[a-z-]+ \2\)/g, '$1');
