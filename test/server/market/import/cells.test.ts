import { describe, expect, it } from 'vitest';
import { barsOf, expectRefusal, messagesOf, read } from './reading.ts';

const withDates = (dates, options = {}) => read(['Date;Close', ...dates.map((date, i) => `${date};${i + 1}`)], options);
const datesOf = async (dates, options = {}) => barsOf(await withDates(dates, options)).map(([date]) => date);
const withCloses = (closes, options = {}) =>
  read(['Date;Close', ...closes.map((close, i) => `2024-01-${i + 1};${close}`)], options);
const closesOf = async (closes, options = {}) => [...(await withCloses(closes, options)).columns.close];

describe('dates', () => {
  it.each([
    ['Monday, January 15th, 2024', '2024-01-15'],
    ['15. März 2024', '2024-03-15'],
    ['mar. 16 janv. 2024', '2024-01-16'],
    ['15JAN2024', '2024-01-15'],
    ['15-Jan-24', '2024-01-15'],
    ['Jan 2024', '2024-01-01'],
    ['2024-02', '2024-02-01'],
    ['1/15/62', '1962-01-15'],
    ['15012024', '2024-01-15'],
    ['２０２４／０１／１５', '2024-01-15'],
    ['45306', '2024-01-15'],
    ['45306,604166667', '2024-01-15T14:30'],
    ['202401151430', '2024-01-15T14:30'],
    ['20240115143000', '2024-01-15T14:30'],
    ['20240115T143000Z', '2024-01-15T14:30'],
    ['1/15/2024 12:05 AM', '2024-01-15T00:05'],
    ['1/15/2024 12:05:00 p.m.', '2024-01-15T12:05'],
    ['2024-01-15 02-PM', '2024-01-15T14:00'],
    ['2024/1/15 下午 02:30:00', '2024-01-15T14:30'],
    ['15.1.2024 14.30.00', '2024-01-15T14:30'],
    ['2024-01-15T14:30:00.123456789Z', '2024-01-15T14:30:00.123'],
    ['2024-01-15 20:00:00+05:30', '2024-01-15T14:30'],
    ['2024-01-15 09:30:00-05', '2024-01-15T14:30'],
    ['15.01.2024 15:30:00.000 GMT+0100', '2024-01-15T14:30'],
    ['20240115  09:30:00 US/Eastern', '2024-01-15T14:30'],
    ['Mon Jan 15 2024 09:30:00 GMT-0500 (Eastern Standard Time)', '2024-01-15T14:30'],
    ['Mon Jan 15 09:30:00 EST 2024', '2024-01-15T14:30'],
    ['1.705.329.000.000', '2024-01-15T14:30'],
    ['1705329000.0', '2024-01-15T14:30'],
    ['1705329000000000000', '2024-01-15T14:30'],
    ['-252374400', '1962-01-02'],
  ])('reads %s', async (text, expected) => {
    expect(await datesOf([text])).toEqual([expected]);
  });

  it('settles day and month by a date far down the file', async () => {
    const minutes = Array.from({ length: 600 }, (_, i) => `01/02/2024 ${Math.floor(i / 60)}:${i % 60}`);
    expect((await datesOf([...minutes, '13/02/2024 0:00']))[0]).toBe('2024-02-01');
    expect((await datesOf([...minutes, '01/13/2024 0:00']))[0]).toBe('2024-01-02');
  });

  it('reads two-digit years last when reading them first would put bars years apart', async () => {
    expect(await datesOf(['15/01/24', '16/01/24'])).toEqual(['2024-01-15', '2024-01-16']);
  });

  it('asks about two-digit years that may come first', async () => {
    await expectRefusal(withDates(['24/01/15', '24/01/16']), /day\/month and year\/month\/day.*--date-format YMD/);
    expect(await datesOf(['240115', '240116'], { dateFormat: 'YYMMDD' })).toEqual(['2024-01-15', '2024-01-16']);
  });

  it.each([
    [['13/01/2024', '01/14/2024'], /Line 3: "01\/14\/2024".*not a date.*DD\/MM\/YYYY/],
    [['2024-02-28', '2024-02-30'], /Line 3: "2024-02-30"/],
    [['2024-02-28 10:00', '2024-02-28 25:00'], /Line 3/],
    [['1', '2'], /Line 2: "1".*not a date/],
    [['200101', '200102'], /with certainty/],
  ])('refuses %j', (dates, message) => expectRefusal(withDates(dates), message));

  it('warns of a date that is years from all others', async () => {
    const { warnings } = await withDates(['2024-01-15', '2024-01-16', '2042-01-17']);
    expect(warnings).toEqual([{ line: 4, message: expect.stringContaining('2042-01-17') }]);
  });

  it('follows a change of epoch unit, and says so', async () => {
    const file = await withDates(['1735689540000', '1735689600000000']);
    expect(barsOf(file).map(([date]) => date)).toEqual(['2024-12-31T23:59', '2025-01-01']);
    expect(file.warnings).toEqual([{ line: 3, message: expect.stringContaining('epoch-ms to epoch-us') }]);
  });

  it('takes the unit of a count from dateFormat', async () => {
    expect(await datesOf(['0', '60000'], { dateFormat: 'epoch-ms' })).toEqual(['1970-01-01', '1970-01-01T00:01']);
  });
});

describe('time zones', () => {
  const newYork = { timeZone: 'America/New_York' };

  it('applies the option to days and bare times, but not to times that name a zone', async () => {
    const dates = ['2024-01-15', '2024-07-15 09:30', '2024-07-16T09:30Z'];
    expect(await datesOf(dates, newYork)).toEqual(['2024-01-15T05:00', '2024-07-15T13:30', '2024-07-16T09:30']);
  });

  it('tells the two hours apart when clocks go back, whichever way the file runs', async () => {
    const dates = ['00:30', '01:00', '01:30', '01:00', '01:30', '02:00'].map((time) => `2024-11-03 ${time}`);
    const expected = ['04:30', '05:00', '05:30', '06:00', '06:30', '07:00'].map((time) => `2024-11-03T${time}`);
    expect(await datesOf(dates, newYork)).toEqual(expected);
    expect(await datesOf(dates.toReversed(), newYork)).toEqual(expected);
  });

  it('asks what an abbreviation with several meanings stands for', async () => {
    await expectRefusal(withDates(['2024-01-15 08:30 CST']), /"CST".*--time-zone/);
    expect(await datesOf(['2024-01-15 08:30 CST'], { timeZone: 'America/Chicago' })).toEqual(['2024-01-15T14:30']);
  });

  it('warns of a zone that the file only mentions', async () => {
    const file = await read('Time zone: US/Eastern\nDate,Close\n2024-01-15 09:30,1');
    expect(messagesOf(file)).toEqual([expect.stringMatching(/"US\/Eastern".*read as UTC.*--time-zone/)]);
  });
});

describe('numbers', () => {
  it.each([
    ['1 234,5', 1234.5],
    ['1\u202f234,5 €', 1234.5],
    ["1'234.5", 1234.5],
    ['R$ 1.234,5', 1234.5],
    ['USD 1,234.5', 1234.5],
    ['-$37.63', -37.63],
    ['(37.63)', -37.63],
    ['−37.63', -37.63],
    ['1.5E-7', 1.5e-7],
    ['.5', 0.5],
    ['0,125', 0.125],
    ['1.15K', 1150],
    ['1.1万', 11000],
    ['1,234,567', 1234567],
    ['0.30000000000000004', 0.1 + 0.2],
  ])('reads %s', async (text, expected) => {
    expect(await closesOf([text])).toEqual([expected]);
  });

  it('settles 1,234 by any other number, and else asks', async () => {
    expect(await closesOf(['1,234', '1,25'])).toEqual([1.234, 1.25]);
    expect(await closesOf(['1,234', '999.5'])).toEqual([1234, 999.5]);
    await expectRefusal(withCloses(['1,234']), /Line 2.*"1,234".*decimal=, \(--decimal ,\)/);
    expect(await closesOf(['1,234'], { decimal: '.' })).toEqual([1234]);
  });

  it('reads 145.123 as a decimal, with a warning where the separator leaves doubt', async () => {
    const file = await withCloses(['145.123']);
    expect([...file.columns.close]).toEqual([145.123]);
    expect(messagesOf(file)).toEqual([expect.stringContaining('--decimal ,')]);
    await expectRefusal(withCloses(['998', '1.002']), /--decimal/);
  });

  it.each(['0x10', 'Infinity', '1e999', '1.2.3', '12,34.5', '5%', '1 2', '12x', '$'])('refuses %s', (text) =>
    expectRefusal(withCloses(['1.5', '2.5', text]), /Line 4: .* in column "Close" is not a number/),
  );
});
