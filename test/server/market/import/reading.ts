import { expect } from 'vitest';
import { readBarFile } from '../../../../server/market/import/index.ts';

/** Reads bytes, a text, or a list of lines. */
export function read(file, options = {}) {
  return readBarFile(Buffer.from(Array.isArray(file) ? file.join('\n') : file), options);
}

/** Each bar as `[ISO date, open, high, low, close, volume]`, less the columns that it lacks. */
export function barsOf({ columns }) {
  const values = ['open', 'high', 'low', 'close', 'volume'].map((name) => columns[name]).filter(Boolean);
  return Array.from(columns.date, (date, i) => [
    new Date(date).toISOString().replace(/(T00:00)?(:00)?(\.000)?Z$/, ''),
    ...values.map((column) => column[i]),
  ]);
}

export const messagesOf = ({ warnings }) => warnings.map(({ message }) => message);

export function expectRefusal(reading, message, code = 'INVALID_BARS') {
  return expect(reading).rejects.toMatchObject({
    name: 'WickworkError',
    code,
    message: expect.stringMatching(message),
  });
}
