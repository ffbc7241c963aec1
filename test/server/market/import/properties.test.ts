import { readdirSync, readFileSync } from 'node:fs';
import { WickworkError } from '@wickwork/sdk';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readBarFile, readSeriesFile } from '../../../../server/market/import/index.ts';

const runs = (numRuns) => ({ seed: 20_240_115, numRuns });
const DAY = 86_400_000;
const FIELDS = ['open', 'high', 'low', 'close', 'volume'];

/** Prices are whole counts of their last decimal, so that their text and their value are both exact. */
const barLists = fc
  .record({
    start: fc.integer({ min: Date.UTC(1985, 0) / DAY, max: Date.UTC(2024, 0) / DAY }),
    step: fc.constantFrom(60_000, 3_600_000, DAY, 7 * DAY),
    base: fc.integer({ min: 2000, max: 90_000_000 }),
    decimals: fc.constantFrom(1, 2, 3, 5, 8),
    moves: fc.array(fc.tuple(fc.nat(500), fc.nat(500), fc.nat(500), fc.nat(500), fc.nat(2e9)), {
      minLength: 1,
      maxLength: 40,
    }),
  })
  .map(({ start, step, base, decimals, moves }) =>
    moves.map(([a, b, above, below, volume], i) => {
      const text = (count) => ((base + count) / 10 ** decimals).toFixed(decimals);
      return {
        date: start * DAY + i * step,
        open: text(a),
        high: text(Math.max(a, b) + above + 1),
        low: text(Math.min(a, b) - below - 1),
        close: text(b),
        volume: `${volume}`,
      };
    }),
  );

function partsOf(time) {
  const date = new Date(time);
  const [y, m, d, H, M] = date.toISOString().split(/\D/);
  const month = date.toUTCString().slice(8, 11);
  return { y, m, d, H, M, month, twelve: `${H % 12 || 12}:${M} ${H < 12 ? 'AM' : 'PM'}` };
}

/** Each gives the date's cells. `order` is what settles one that can be ambiguous. */
const DATE_STYLES = [
  { write: (_, time) => [new Date(time).toISOString()] },
  { write: (_, time) => [new Date(time - 5 * 3_600_000).toISOString().replace('.000Z', '-05:00')] },
  { write: (_, time) => [`${time / 1000}`] },
  { write: (_, time) => [`${time}`] },
  { write: (_, time) => [`${time}000`] },
  { write: (_, time) => [(time / DAY + 25_569).toFixed(8)], needsHeader: true },
  { write: ({ y, m, d, H, M }) => [`${y}.${m}.${d}`, `${H}:${M}`] },
  { write: ({ y, m, d, H, M }) => [`${y}${m}${d} ${H}${M}00`] },
  { write: ({ y, m, d, H, M }) => [`${y}${m}${d}`, `${H}${M}00`], needsHeader: true },
  { write: ({ y, d, month, twelve }) => [`${month} ${d}, ${y} ${twelve}`] },
  { write: ({ y, d, month, H, M }) => [`${d}-${month}-${y.slice(2)} ${H}:${M}`], order: 'DMY' },
  { write: ({ y, m, d, H, M }) => [`${d}.${m}.${y} ${H}:${M}:00`], order: 'DMY' },
  { write: ({ y, m, d, H, M }) => [`${d}/${m}/${y.slice(2)}`, `${H}:${M}`], order: 'DMY' },
  { write: ({ y, m, d, H, M }) => [`${y.slice(2)}/${m}/${d}`, `${H}:${M}`], order: 'YMD' },
  { write: ({ y, m, d, twelve }) => [`${Number(m)}/${Number(d)}/${y}`, twelve], order: 'MDY' },
];

const HEADINGS = [
  ['Date', 'Time', 'Open', 'High', 'Low', 'Close', 'Volume'],
  ['<DATE>', '<TIME>', '<OPEN>', '<HIGH>', '<LOW>', '<CLOSE>', '<VOL>'],
  ['Datum', 'Uhrzeit', 'Eröffnung', 'Hoch', 'Tief', 'Schlusskurs', 'Volumen'],
  ['Дата', 'Время', 'Открытие', 'Максимум', 'Минимум', 'Закрытие', 'Объём'],
  ['日付', '時刻', '始値', '高値', '安値', '終値', '出来高'],
  undefined,
];

const layouts = fc
  .record({
    dates: fc.constantFrom(...DATE_STYLES),
    headings: fc.constantFrom(...HEADINGS),
    order: fc.shuffledSubarray(['date', ...FIELDS, 'Prev Close', 'Note'], { minLength: 8 }),
    separator: fc.constantFrom(',', ';', '\t', '|'),
    marks: fc.constantFrom(['.', ''], ['.', ','], ['.', "'"], [',', ''], [',', '.'], [',', '\u00a0']),
    quotesAll: fc.boolean(),
    isReversed: fc.boolean(),
    title: fc.constantFrom('', 'Price history\n\n', '# Exported 2024-02-01\n'),
    footer: fc.constantFrom('', '\n', '\n\nSource: the exchange\n'),
    lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
    encoding: fc.constantFrom('utf8', 'utf16le'),
    bom: fc.boolean(),
  })
  .filter(({ dates, headings }) => headings || !dates.needsHeader);

function write(bars, { dates, headings, order, separator, marks: [decimal, grouping], ...style }) {
  const number = (text) => {
    const [whole, fraction] = text.split('.');
    return whole.replace(/\B(?=(\d{3})+$)/g, grouping) + (fraction ? decimal + fraction : '');
  };
  const dateOf = ({ date }) => dates.write(partsOf(date), date);
  const columns = headings ? order : ['date', ...FIELDS];
  const cellsOf = (bar, name) => {
    if (name === 'date') return dateOf(bar);
    return name === 'Note' ? 'a "b", c; d' : number(bar[name] ?? bar.open);
  };
  const headingOf = (name) => {
    if (name === 'date') return headings.slice(0, dateOf(bars[0]).length);
    return FIELDS.includes(name) ? headings[FIELDS.indexOf(name) + 2] : name;
  };
  const rows = (style.isReversed ? bars.toReversed() : bars).map((bar) =>
    columns.flatMap((name) => cellsOf(bar, name)),
  );
  const quote = (cell) =>
    style.quotesAll || cell.includes(separator) || cell.includes('"') ? `"${cell.replaceAll('"', '""')}"` : cell;
  const lines = [...(headings ? [columns.flatMap(headingOf)] : []), ...rows].map((row) =>
    row.map(quote).join(separator),
  );
  const text = (style.title + lines.join('\n') + style.footer).replaceAll('\n', style.lineEnd);
  return Buffer.from((style.bom || style.encoding !== 'utf8' ? '\ufeff' : '') + text, style.encoding);
}

const columnsOf = (bars) =>
  Object.fromEntries(['date', ...FIELDS].map((name) => [name, Float64Array.from(bars, (bar) => Number(bar[name]))]));

describe('bars written in a random layout', () => {
  it('read back exactly, given the order of dates and the decimal mark', () =>
    fc.assert(
      fc.asyncProperty(barLists, layouts, async (bars, layout) => {
        const options = { dateFormat: layout.dates.order, decimal: layout.marks[0] };
        expect((await readBarFile(write(bars, layout), options)).columns).toEqual(columnsOf(bars));
      }),
      runs(300),
    ));

  it('read back exactly with no options, or else the reader names the option that it needs', async () => {
    let asked = 0;
    await fc.assert(
      fc.asyncProperty(barLists, layouts, async (bars, layout) => {
        const result = await readBarFile(write(bars, layout)).catch((error) => error);
        if (!(result instanceof Error)) return void expect(result.columns).toEqual(columnsOf(bars));
        asked++;
        expect(result.message).toMatch(layout.dates.order ? /--date-format [DMY]{3}|--decimal/ : /--decimal/);
      }),
      runs(500),
    );
    expect(asked).toBeLessThan(150);
  });

  it('read back exactly from JSON, whatever the doubles', () => {
    const double = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
    const lists = fc.uniqueArray(
      fc.record({ date: fc.integer({ min: -1e7, max: 6e7 }).map((n) => n * 60_000), close: double }),
      {
        minLength: 2,
        selector: ({ date }) => date,
      },
    );
    const shapes = fc.constantFrom(
      (bars) => JSON.stringify({ bars }, null, 2),
      (bars) => bars.map((bar) => JSON.stringify(bar)).join('\n'),
      (bars) => JSON.stringify({ date: bars.map(({ date }) => date), close: bars.map(({ close }) => close) }),
      (bars) => `date,close\n${bars.map(({ date, close }) => `${new Date(date).toISOString()},${close}`).join('\n')}`,
    );
    return fc.assert(
      fc.asyncProperty(lists, shapes, async (bars, shape) => {
        const { columns } = await readBarFile(Buffer.from(shape(bars)));
        const got = Array.from(columns.date, (date, i) => ({ date, close: columns.close[i] }));
        expect(got).toEqual(bars.toSorted((a, b) => a.date - b.date));
      }),
      runs(200),
    );
  });
});

describe('any bytes at all', () => {
  const folder = new URL('../../../fixtures/bar-files/', import.meta.url);
  const samples = readdirSync(folder)
    .filter((name) => /^(daily|minute)\./.test(name))
    .map((name) => readFileSync(new URL(name, folder)));
  const piece = fc.constantFrom(
    ...',;\t|\n\r"[]{}:.- \0',
    ...['date', 'Close', 'Time', 'Symbol', 'Year', 'Month', '"date":', '"close":', '"columns":', '"index":', 'null'],
    ...['2024-01-15', '01/02/03', '14:30', '1705329000', '45306', '1', '1,234', '9e99', ' CST', 'PK\x03\x04'],
  );
  const soups = fc.array(piece, { maxLength: 40, size: 'max' }).map((pieces) => Buffer.from(pieces.join('')));
  const damaged = fc
    .tuple(
      fc.constantFrom(...samples),
      fc.array(fc.tuple(fc.nat(600), fc.nat(40), piece), { minLength: 1, maxLength: 4 }),
    )
    .map(([sample, edits]) =>
      edits.reduce(
        (bytes, [at, cut, text]) => Buffer.concat([bytes.subarray(0, at), Buffer.from(text), bytes.subarray(at + cut)]),
        sample,
      ),
    );
  const leaf = fc.constantFrom(1, 1_705_329_000, '2024-01-15', 'close', null, true);
  const key = fc.constantFrom('date', 'close', 't', 'bars', 'columns', 'index', 'symbol', '2024-01-15', '__proto__');
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      leaf,
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(key, tie('value'), { maxKeys: 3 }),
    ),
  }));
  const documents = value.map((document) => Buffer.from(JSON.stringify(document)));
  const options = fc.oneof(
    fc.constant({}),
    fc.constantFrom(
      { columns: 'date=1,close=2' },
      { columns: 'date=none' },
      { columns: 'time=1' },
      { dateFormat: 'excel' },
      { dateFormat: 'epoch-s' },
    ),
    fc.constantFrom({ prices: 'adjusted' }, { ticker: 'ACME' }, { timeZone: 'Asia/Tokyo' }, { encoding: 'shift_jis' }),
  );

  it('give well-formed bars or a refusal, never another error', () =>
    fc.assert(
      fc.asyncProperty(
        fc.oneof(fc.uint8Array(), soups, damaged, documents),
        options,
        fc.constantFrom(readBarFile, readSeriesFile),
        async (bytes, given, reader) => {
          const result = await reader(bytes, given).catch((error) => error);
          if (result instanceof WickworkError) return void expect(result.code).toBe('INVALID_BARS');
          if (result instanceof Error) throw result;
          const { date, close } = result.columns;
          expect(date.every((time, i) => Number.isInteger(time) && (i === 0 || time > date[i - 1]))).toBe(true);
          expect(close.every(Number.isFinite)).toBe(true);
          for (const values of Object.values(result.columns)) expect(values).toHaveLength(Math.max(1, date.length));
        },
      ),
      runs(1500),
    ));
});
