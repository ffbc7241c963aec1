// The reader's messages name each option twice, for the API and the command line: `decimal=, (--decimal ,)`.
import type { ImportOptions } from '@wickwork/sdk/client';

const NAMED_OPTION = /\b(\w+)=(\S+) \(--[a-z-]+ \2\)/g;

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

export interface Remedy {
  label: string;
  options: ImportOptions;
}

export const withoutFlags = (message: string): string => message.replace(NAMED_OPTION, '$1=$2');

/** The choices that a refusal spells out in full, each of which settles it. */
export function remediesIn(message: string): Remedy[] {
  return [...message.matchAll(NAMED_OPTION)].flatMap(([, name, value]): Remedy[] => {
    if (name === 'ticker' || name === 'sheet') {
      const listed = /(?:symbols:|only|one of) (".*")/.exec(message)?.[1] ?? '';
      return [...listed.matchAll(/"([^"\\…]+)"(?=,|$)/g)].map(([, label]) => ({ label, options: { [name]: label } }));
    }
    const label = name === 'dateFormat' ? DATE_FORMATS[value] : name === 'decimal' ? DECIMAL_MARKS[value] : undefined;
    return label ? [{ label, options: { [name]: value } }] : [];
  });
}
