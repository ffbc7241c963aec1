import { WickworkError } from '@wickwork/sdk';
import { COLUMNS, show, TimeZone } from '@wickwork/sdk/engine';
import { z } from 'zod';
import { DAY_ORDERS, type DayOrder } from './days.ts';
import { NUMERIC_DATES, type NumericDate } from './numeric-dates.ts';

export const LONGEST_VALUE = 1000;

const text = (description: string) => z.string().max(LONGEST_VALUE).optional().describe(description);

export const importOptionsSchema = z.object({
  dateFormat: text('DMY, MDY, YMD, a pattern such as DD/MM/YYYY, or epoch-s, epoch-ms, epoch-us, epoch-ns or excel'),
  timeZone: text('The IANA zone of times that name none; UTC by default'),
  columns: text('Which column is which, by name or position from 1, such as date=Time,close=Last'),
  prices: z.enum(['raw', 'adjusted']).optional().describe('adjusted takes Adj Close and scales the other prices to it'),
  decimal: z.enum(['.', ',']).optional().describe('The decimal mark'),
  encoding: text('The text encoding, such as windows-1251'),
  sheet: text('The sheet of a workbook, by name or position from 1'),
  ticker: text('The ticker to take from a file that holds several'),
});

export type ImportOptions = z.infer<typeof importOptionsSchema>;

const ROLES = [...COLUMNS, 'time', 'adjClose', 'symbol'] as const;

/** What a column can be to the reader. */
export type Role = (typeof ROLES)[number];

/** The options, checked and taken apart. */
export interface Settings extends Omit<ImportOptions, 'dateFormat' | 'timeZone' | 'columns'> {
  /** Bars have prices; a series has one value of any name, which plays the close. */
  kind: 'bars' | 'series';
  dayOrder?: DayOrder;
  numericDate?: NumericDate;
  zone?: TimeZone;
  mapping: Partial<Record<Role, string>>;
}

const invalid = (message: string) => new WickworkError('INVALID_REQUEST', message);

export function settingsOf(options: ImportOptions, kind: Settings['kind']): Settings {
  const parsed = importOptionsSchema.safeParse(options);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw invalid(`The import option ${path.join('.')} is not valid. ${message}.`);
  }
  const { dateFormat, timeZone, columns, encoding, ...others } = parsed.data;
  return {
    ...others,
    ...(dateFormat ? readDateFormat(dateFormat) : {}),
    kind,
    encoding: encoding ? readEncoding(encoding) : undefined,
    zone: timeZone ? readZone(timeZone) : undefined,
    mapping: columns ? readMapping(columns) : {},
  };
}

function readDateFormat(format: string): Pick<Settings, 'dayOrder' | 'numericDate'> {
  const numericDate = NUMERIC_DATES.find((name) => name === format.toLowerCase());
  if (numericDate) return { numericDate };
  const letters = format.toUpperCase().replaceAll('%B', 'M').match(/[DMY]/g);
  const dayOrder = DAY_ORDERS.find((order) => order === [...new Set(letters)].join(''));
  if (dayOrder) return { dayOrder };
  const known = [...DAY_ORDERS, ...NUMERIC_DATES].join(', ');
  throw invalid(`dateFormat must be a pattern such as DD/MM/YYYY or one of ${known}, not ${show(format)}.`);
}

function readEncoding(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw invalid(`encoding must be a name such as utf-8, utf-16le or windows-1252, not ${show(label)}.`);
  }
}

function readZone(name: string): TimeZone {
  try {
    return new TimeZone(name);
  } catch {
    throw invalid(`timeZone must be an IANA name such as America/New_York, not ${show(name)}.`);
  }
}

function readMapping(columns: string): Settings['mapping'] {
  const mapping: Settings['mapping'] = {};
  // A column's name may hold a comma, so only one that starts another pair divides.
  for (const pair of columns.split(/,(?=[^,=]*=)/)) {
    const [, key = '', column = ''] = /^([^=]*)=(.*)$/.exec(pair) ?? [];
    const name = key.trim().toLowerCase();
    const role = name === 'value' ? 'close' : ROLES.find((known) => known.toLowerCase() === name);
    if (!role || !column.trim()) {
      throw invalid(
        `columns takes pairs such as date=Time,close=5, for ${ROLES.join(', ')} or value, not ${show(pair)}.`,
      );
    }
    if (mapping[role]) throw invalid(`columns gives ${role} twice.`);
    mapping[role] = column.trim();
  }
  return mapping;
}
