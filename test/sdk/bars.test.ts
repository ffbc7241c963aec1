import { toBars } from '@wickwork/sdk';
import { describe, expect, it } from 'vitest';
import { barsOf, START } from '../support/bars.ts';

describe('Bars', () => {
  const rows = barsOf([10, 20, 30]);
  const bars = toBars(rows);

  it('are columns', () => {
    expect(bars.close).toEqual(Float64Array.of(10, 20, 30));
    expect(Object.keys({ ...bars })).toEqual(['date', 'open', 'high', 'low', 'close', 'volume']);
  });

  it('have the blended sources', () => {
    const one = toBars({ open: [1], high: [8], low: [2], close: [5] });
    expect([one.hl2[0], one.hlc3[0], one.ohlc4[0]]).toEqual([5, 5, 4]);
  });

  it('read as an array of rows', () => {
    expect([bars.length, bars[1], bars.at(-1), bars[3], bars[-1]]).toEqual([3, rows[1], rows[2], undefined, undefined]);
    expect([...bars]).toEqual(rows);
    expect(bars.slice(1).map((bar) => bar.close)).toEqual([20, 30]);
    expect(bars.map((bar, i, all) => bar.close - (all[i - 1]?.close ?? 0))).toEqual([10, 10, 10]);
    expect(bars.indexOf(bars[2])).toBe(2);
    expect(Array.prototype.filter.call(bars, (bar) => bar.close > 10)).toEqual(rows.slice(1));
    expect(JSON.parse(JSON.stringify(bars))).toEqual(rows);
  });

  it('name a column that the data lacks, as a column and in a row', () => {
    const closes = toBars({ date: [START], close: [1] });
    expect(() => closes.volume).toThrow('reads the volume column, but the bars have only date, close');
    expect(() => closes[0].high).toThrow('reads the high column');
    expect(closes[0].close).toBe(1);
  });

  it('take dates as numbers, ISO text or Dates, and null as a gap', () => {
    const mixed = toBars([
      { date: START, close: 1 },
      { date: '2024-01-01 01:00', close: null },
      { date: new Date(START + 7_200_000), close: 3 },
    ]);
    expect([...mixed.date].map((date) => date - START)).toEqual([0, 3_600_000, 7_200_000]);
    expect([...mixed.close]).toEqual([1, Number.NaN, 3]);
  });

  it.each([
    [[{ date: '2024-02-30', close: 1 }], 'The date of bar 0'],
    [[{ date: '01/02/2024', close: 1 }], 'The date of bar 0'],
    [[{ date: 1 }, { date: 1 }], 'no date twice'],
    [[1, 2], 'bars[0] must be a bar'],
    [[{ Close: 1 }], 'none of the fields'],
    [{ close: [1], volume: [1, 2] }, 'The volume column has 2 values, but close has 1'],
    [{ close: [Number.POSITIVE_INFINITY] }, 'finite number'],
    ['AAPL', 'an array of bars or a record of columns'],
  ])('refuse %j', (input, message) => {
    expect(() => toBars(input)).toThrow(
      expect.objectContaining({ code: 'INVALID_BARS', message: expect.stringContaining(message) }),
    );
  });
});
