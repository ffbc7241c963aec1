import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readBarFile } from '../../../../server/market/import/index.ts';

const folder = new URL('../../../fixtures/bar-files/', import.meta.url);
const read = (name, options = {}) => readBarFile(readFileSync(new URL(name, folder)), options);

function expectedColumns(kind) {
  const text = readFileSync(new URL(`${kind}.expected.csv`, folder), 'utf8');
  const [names, ...rows] = text
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  return Object.fromEntries(
    names.map((name, at) => [
      name,
      Float64Array.from(rows, (row) => (at === 0 ? Date.parse(row[0]) : Number(row[at]))),
    ]),
  );
}

describe('exports of brokers and charting sites', () => {
  const skippedLines = { 'daily.yahoo.csv': [16, 27], 'daily.barchart.csv': [32] };

  it.each(readdirSync(folder).filter((name) => /^(daily|minute)\./.test(name)))(
    '%s gives exactly the expected bars, and warns only of rows that it skips',
    async (name) => {
      const { columns, warnings } = await read(name);
      expect(columns).toStrictEqual(expectedColumns(name.split('.')[0]));
      expect(warnings.map(({ line }) => line)).toEqual(skippedLines[name] ?? []);
      for (const values of Object.values(columns)) expect(values.buffer.byteLength).toBe(30 * 8);
    },
  );

  it('says what it understood', async () => {
    expect((await read('daily.investing-de.csv')).understood).toEqual({
      format: 'csv',
      encoding: 'utf-8',
      separator: ',',
      decimal: ',',
      header: true,
      columns: { date: 'Datum', open: 'Eröffn.', high: 'Hoch', low: 'Tief', close: 'Zuletzt', volume: 'Vol.' },
      dateFormat: 'DD.MM.YYYY',
      hasTimes: false,
      order: 'newest first',
    });
    expect((await read('minute.mt5.csv')).understood).toMatchObject({
      separator: '\t',
      columns: { date: '<DATE> + <TIME>', volume: '<TICKVOL>' },
      hasTimes: true,
    });
    expect((await read('minute.binance-us.csv')).understood).toMatchObject({
      header: false,
      columns: { close: 'column 5' },
      dateFormat: 'epoch-us',
    });
  });

  it.each([
    ['ambiguous-day-month', /both day\/month and month\/day.*01\/02\/2024.*dateFormat=DMY \(--date-format DMY\)/],
    ['same-time-different-prices', /2024-01-16.*lines 12 and 13/],
    ['text-in-price-cell', /Line 17.*"oops".*"High"/],
    ['no-close-column', /close column is missing.*"Date", "Open", "High", "Low", "Volume"/],
    ['header-only', /has a header.*but no bars/],
  ])('refuses %s and says why', async (name, message) => {
    await expect(read(`refuse/${name}.csv`)).rejects.toMatchObject({
      code: 'INVALID_BARS',
      message: expect.stringMatching(message),
    });
  });

  it('points at the faulty cell', async () => {
    await expect(read('refuse/text-in-price-cell.csv')).rejects.toMatchObject({
      diagnostics: [{ line: 17, column: 3 }],
    });
  });

  it.each([
    ['MDY', '2024-01-02'],
    ['DD/MM/YYYY', '2024-02-01'],
    ['%m/%d/%Y %H:%M', '2024-01-02'],
  ])('reads the ambiguous dates once dateFormat is %s', async (dateFormat, first) => {
    const { columns } = await read('refuse/ambiguous-day-month.csv', { dateFormat });
    expect(columns.date[0]).toBe(Date.parse(first));
  });
});
