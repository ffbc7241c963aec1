import { crc32, deflateRawSync, gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { unzip } from '../../../../server/market/import/formats/archive.ts';
import { barsOf, expectRefusal, messagesOf, read } from './reading.ts';

const BARS = [
  ['2024-01-15', 1.5, 2.125],
  ['2024-01-16', 3, 4],
];
const CSV = 'Date,Open,Close\n2024-01-15,1.5,2.125\n2024-01-16,3,4';
const [FIRST, SECOND] = BARS.map(([date]) => Date.parse(date));
const records = BARS.map(([date, open, close]) => ({ date: Date.parse(date), open, close }));

/** A zip archive, written out by the format's layout. `declaredSize` lets it lie about what it holds. */
function zipOf(files, declaredSize = undefined) {
  const [bodies, directory] = [[], []];
  let offset = 0;
  for (const [name, content] of files) {
    const packed = deflateRawSync(content);
    const shared = Buffer.alloc(26);
    shared.writeUInt16LE(8, 4);
    shared.writeUInt32LE(crc32(content), 10);
    shared.writeUInt32LE(packed.length, 14);
    shared.writeUInt32LE(declaredSize ?? Buffer.byteLength(content), 18);
    shared.writeUInt16LE(name.length, 22);
    const tail = Buffer.alloc(14);
    tail.writeUInt32LE(offset, 10);
    bodies.push(Buffer.from('PK\x03\x04'), shared, Buffer.from(name), packed);
    directory.push(Buffer.from('PK\x01\x02\0\0'), shared, tail, Buffer.from(name));
    offset += 30 + name.length + packed.length;
  }
  const end = Buffer.from('PK\x05\x06'.padEnd(22, '\0'));
  end.writeUInt16LE(files.length, 10);
  end.writeUInt32LE(offset, 16);
  return Buffer.concat([...bodies, ...directory, end]);
}

describe('encodings', () => {
  const rows = Buffer.from('\n2024-01-15,1.5,2.125\n2024-01-16,3,4');

  it.each([
    ['windows-1252', '446174756d2c4572f666666e756e672c5363686c757373', 'Eröffnung'],
    ['windows-1251', 'c4e0f2e02ccef2eaf02cc7e0eaf0', 'Откр'],
    ['gbk', 'c8d5c6da2cbfaac5cc2ccad5c5cc', '开盘'],
    ['shift_jis', '93fa95742c8e6e926c2c8f49926c', '始値'],
  ])('recognises %s by its headings', async (encoding, header, open) => {
    const file = await read(Buffer.concat([Buffer.from(header, 'hex'), rows]));
    expect(barsOf(file)).toEqual(BARS);
    expect(file.understood).toMatchObject({ encoding, columns: { open } });
  });

  it('reads UTF-16 of either byte order without a mark', async () => {
    expect(barsOf(await read(Buffer.from(CSV, 'utf16le')))).toEqual(BARS);
    expect(barsOf(await read(Buffer.from(CSV, 'utf16le').swap16()))).toEqual(BARS);
  });

  it('takes the encoding from the option', async () => {
    const bytes = Buffer.concat([Buffer.from('e4c1d4c12cefd4cbd22cfac1cbd2', 'hex'), rows]);
    expect(barsOf(await read(bytes, { encoding: 'koi8-r' }))).toEqual(BARS);
  });
});

describe('JSON', () => {
  it.each([
    ['bars under a key', { symbol: 'ACME', bars: records }],
    ['an array of bars', records],
    ['a record of columns', { date: [FIRST, SECOND], open: [1.5, 3], close: [2.125, 4] }],
    ['arrays under a header', [['Date', 'Open', 'Close'], ...BARS]],
    ['arrays beside their names', { dataset: { column_names: ['Date', 'Open', 'Close'], data: BARS } }],
    [
      'an index beside the data',
      { columns: ['Open', 'Close'], index: [FIRST, SECOND], data: BARS.map((bar) => bar.slice(1)) },
    ],
    ['columns keyed by date', { Open: { [FIRST]: 1.5, [SECOND]: 3 }, Close: { [FIRST]: 2.125, [SECOND]: 4 } }],
    [
      'bars keyed by date',
      {
        'Meta Data': { '1. Information': 'Daily' },
        Series: {
          '2024-01-16': { '1. open': '3', '4. close': '4' },
          '2024-01-15': { '1. open': '1.5', '4. close': '2.125' },
        },
      },
    ],
    [
      'nested prices',
      { candles: BARS.map(([time, o, c]) => ({ complete: true, time, mid: { o: `${o}`, c: `${c}` } })) },
    ],
    [
      'columns at several depths',
      {
        result: [
          {
            meta: { ranges: ['1d', '5d', '1y'], periods: [[{ start: 1, end: 2 }]] },
            timestamp: [FIRST / 1000, SECOND / 1000],
            events: { dividends: { [FIRST / 1000]: { amount: 0.2, date: FIRST / 1000 } } },
            indicators: { quote: [{ open: [1.5, 3], close: [2.125, 4] }], adjclose: [{ adjclose: [1, 2] }] },
          },
        ],
      },
    ],
  ])('reads %s', async (_, value) => {
    const file = await read(JSON.stringify(value));
    expect(barsOf(file)).toEqual(BARS);
    expect(file.warnings).toEqual([]);
  });

  it('reads JSON Lines, and counts their lines', async () => {
    const file = await read([
      JSON.stringify(records[0]),
      '',
      '{"date":1705300000000,"close":NaN}',
      JSON.stringify(records[1]),
    ]);
    expect(barsOf(file)).toEqual(BARS);
    expect(file.understood.format).toBe('jsonl');
    expect(file.warnings.map(({ line }) => line)).toEqual([3]);
    expect(barsOf(await read(JSON.stringify(records[0])))).toEqual([BARS[0]]);
  });

  it.each([
    [[0, 1, 2]],
    [[-86_400_000, 0, 86_400_000]],
    [[864_000_000, 950_400_000]],
    [[1000, 2000]],
    [[360_000_000, 363_600_000]],
    [[0, 1_705_276_800_000]],
    [[-252_374_400_000]],
  ])('keeps the dates %j as epoch milliseconds', async (dates) => {
    const { columns } = await read(JSON.stringify({ bars: dates.map((date) => ({ date, close: 1 })) }));
    expect([...columns.date]).toEqual(dates);
  });

  it.each([FIRST / 1000, 20_240_115])('does not take the date %d for a moment in January 1970', async (date) => {
    expect(barsOf(await read(`[{"date":${date},"close":1}]`))).toEqual([['2024-01-15', 1]]);
  });

  it('warns of a field that the first records lack', async () => {
    const bars = Array.from({ length: 400 }, (_, date) => ({ date, close: 1, ...(date > 350 && { volume: 2 }) }));
    expect(messagesOf(await read(JSON.stringify(bars)))).toEqual([expect.stringContaining('"volume" was left out')]);
  });

  it.each([
    ['{"bars":[]}', /holds no bars/],
    ['{"error":"rate limit"}', /holds no bars.*rate limit/],
    ['{"bars":[{"date":1,"close":2}', /cut short/],
    ['[\n{"date":1,"close":2},\n{"date":2 "close":2}]', /Line 3: this is not valid JSON/],
    ['[{"date":1,"close":2},{"date":2,"close":true}]', /Record 2: "true" in column "close"/],
    ['{"date":[1,2],"close":[1]}', /"close" has 1 and "date" has 2/],
    ['['.repeat(10_000), /nested too deeply/],
  ])('refuses faulty JSON (%#)', (text, message) => expectRefusal(read(text), message));
});

describe('workbooks', () => {
  const dated = (value, format = 'yyyy-mm-dd') => ({ value: new Date(value), type: Date, format });
  const sheet = [['Date', 'Open', 'Close'], ...BARS.map(([date, ...values]) => [dated(date), ...values])];
  const workbook = (sheets) =>
    writeWorkbook(Object.entries(sheets).map(([name, data]) => ({ sheet: name, data }))).toBuffer();

  it('reads the one sheet that holds bars', async () => {
    const file = await read(await workbook({ Notes: [['Hello']], Prices: sheet }));
    expect(barsOf(file)).toEqual(BARS);
    expect(file.understood.format).toBe('xlsx');
  });

  it('asks which of several sheets to read', async () => {
    const bytes = await workbook({ A: sheet.slice(0, 2), B: sheet });
    await expectRefusal(read(bytes), /Several sheets.*"A", "B".*--sheet/);
    await expect(read(bytes)).rejects.toMatchObject({
      remedies: ['A', 'B'].map((value) => ({ option: 'sheet', value })),
    });
    await expectRefusal(read(bytes, { sheet: 'C' }), /no sheet "C"/);
    expect(barsOf(await read(bytes, { sheet: 'b' }))).toEqual(BARS);
    expect(barsOf(await read(bytes, { sheet: '1' }))).toEqual([BARS[0]]);
  });

  it('reads times to the minute, on the clock of timeZone', async () => {
    const times = Array.from({ length: 60 }, (_, i) => Date.UTC(2024, 0, 15, 9, i));
    const bytes = await workbook({
      A: [['Time', 'Close'], ...times.map((time) => [dated(time, 'yyyy-mm-dd hh:mm'), 1])],
    });
    const { columns } = await read(bytes, { timeZone: 'Asia/Tokyo' });
    expect([...columns.date]).toEqual(times.map((time) => time - 9 * 3_600_000));
  });

  it('joins a column of times to one of days', async () => {
    const row = [dated('2024-01-15'), dated('1899-12-30T14:30Z', 'hh:mm'), 1];
    expect(barsOf(await read(await workbook({ A: [['Date', 'Time', 'Close'], row] })))).toEqual([
      ['2024-01-15T14:30', 1],
    ]);
  });

  it.each([
    ['"C3"', '"XFD1048576"', /spans more than/],
    ['<row r="3"', '<row r="9e9"', /spans more than/],
    ['"B3"', '"A1"', /damaged/],
  ])('refuses a sheet where %s became %s', async (from, to, message) => {
    const parts = [...unzip(await workbook({ A: sheet }))].map(([name, xml]) => [name, `${xml}`.replace(from, to)]);
    await expectRefusal(read(zipOf(parts)), message);
  });
});

describe('compressed and foreign files', () => {
  it('reads gzip, and the one table in a zip archive', async () => {
    expect(barsOf(await read(gzipSync(CSV)))).toEqual(BARS);
    expect(
      barsOf(
        await read(
          zipOf([
            ['bars.csv', CSV],
            ['status.txt', 'No gaps'],
          ]),
        ),
      ),
    ).toEqual(BARS);
  });

  it.each([
    [
      'two tables in an archive',
      zipOf([
        ['a.csv', CSV],
        ['b.csv', CSV],
      ]),
      /holds 2 files/,
    ],
    ['an archive that declares a gigabyte', zipOf([['a.csv', CSV]], 2 ** 30), /unpacks to more than/],
    ['an archive that holds more than it declares', zipOf([['a.csv', Buffer.alloc(1e6)]], 10), /unpacks to more than/],
    ['an archive cut short', zipOf([['a.csv', CSV]]).subarray(0, 60), /damaged/],
    ['an old workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old Excel workbook/],
    ['a web page', '<!DOCTYPE html><title>Sign in</title>', /web page/],
    ['binary data', Buffer.from([1, 2, 0, 0, 65]), /not text/],
    ['an empty file', ' \n', /is empty/],
    ['one endless line', 'x'.repeat(300_000), /too long/],
  ])('refuses %s', (_, bytes, message) => expectRefusal(read(bytes), message));
});
