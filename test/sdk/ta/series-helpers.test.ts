import { ta } from '@wickwork/sdk';
import { expect, test } from 'vitest';
import { expectClose } from './run-built-in.ts';

const _ = Number.NaN;

test('lag shifts values to later bars, and refuses to look ahead', () => {
  expectClose(ta.lag([1, 2, 3]), [_, 1, 2]);
  expectClose(ta.lag([1, 2, 3], 0), [1, 2, 3]);
  expectClose(ta.lag([1, 2, 3], 5), [_, _, _]);
  expect(() => ta.lag([1, 2, 3], -1)).toThrow('ta.lag: period must be a whole number of at least 0, not -1.');
});

test('diff and pctChange compare with an earlier bar, and a change from 0 has no percentage', () => {
  expectClose(ta.diff([1, 4, 9, 16], 2), [_, _, 8, 12]);
  expectClose(ta.pctChange([4, 5, 0, 2, null, 3]), [_, 0.25, -1, _, _, _]);
});

test('cumsum and cumprod go on after a gap', () => {
  expectClose(ta.cumsum([null, 2, 3, null, 4]), [_, 2, 5, _, 9]);
  expectClose(ta.cumprod([null, 2, 3, null, 4]), [_, 2, 6, _, 24]);
});

test('arithmetic takes series or numbers on either side', () => {
  expectClose(ta.add([1, 2, null], [10, 20, 30]), [11, 22, _]);
  expectClose(ta.sub(10, [1, 2]), [9, 8]);
  expectClose(ta.mul([1, 2], 3), [3, 6]);
  expect(() => ta.add([1, 2], [1])).toThrow('ta.add: b has 1 values, but a has 2.');
  expect(() => ta.add(1, 2)).toThrow('ta.add: a or b must be a series');
});

test('dividing by 0 gives no value, or the one that is asked for', () => {
  expectClose(ta.div([6, 1, null], [3, 0, 0]), [2, _, _]);
  expectClose(ta.div([6, 1, null], [3, 0, 0], 50), [2, 50, _]);
});

test('when chooses by booleans or numbers, and a gap chooses nothing', () => {
  expectClose(ta.when([true, false, null], [1, 2, 3], -1), [1, -1, _]);
  expectClose(ta.when(Float64Array.of(0, -100, 1), 7), [_, 7, 7]);
});

test('a cross needs the other side, or a touch, on the bar before', () => {
  const values = [1, 3, 4, 2, 3, 1, null, 3];
  expectClose(ta.crossOver(values, 2), [_, 1, 0, 0, 1, 0, _, _]);
  expectClose(ta.crossUnder(values, 2), [_, 0, 0, 0, 0, 1, _, _]);
  expectClose(ta.crossOver([1, 2], [2, 1]), [_, 1]);
});

test('barsSince counts from the latest bar on which the condition held', () => {
  expectClose(ta.barsSince([false, true, false, null, true]), [_, 0, 1, 2, 0]);
});

test('valueWhen remembers the values at the latest occurrences', () => {
  const condition = [0, 1, 0, 1, 0, 1];
  expectClose(ta.valueWhen(condition, [10, 11, 12, 13, 14, 15]), [_, 11, 11, 13, 13, 15]);
  expectClose(ta.valueWhen(condition, [10, 11, 12, 13, 14, 15], 1), [_, _, _, 11, 11, 13]);
});

test('perBar builds on its own earlier values', () => {
  expectClose(
    ta.perBar(7, (i, ago) => (i < 2 ? 1 : ago() + ago(2))),
    [1, 1, 2, 3, 5, 8, 13],
  );
  expectClose(
    ta.perBar([5, 6, 7], (i) => [true, null, false][i]),
    [1, _, 0],
  );
});

test.each([9, 0, -1, 0.5])('perBar reads no value %d bars ago', (back) => {
  expectClose(
    ta.perBar(3, (_index, ago) => Number.isNaN(ago(back))),
    [1, 1, 1],
  );
});

test('a candle is its body and two wicks', () => {
  const bars = { open: [10, 14], high: [15, 17], low: [9, 6], close: [13, 12] };
  expectClose(ta.body(bars), [3, 2]);
  expectClose(ta.upperWick(bars), [2, 3]);
  expectClose(ta.lowerWick(bars), [1, 6]);
});

test('calendar fields follow the wall clock of the time zone, summer time included', () => {
  const bars = { date: [Date.parse('2024-01-01T03:30Z'), Date.parse('2024-07-04T13:45Z')] };
  const fields = ['year', 'quarter', 'month', 'dayOfMonth', 'dayOfWeek', 'hour', 'minute'];
  const read = (bar, zone) => fields.map((field) => ta[field](bars, zone)[bar]);
  expect(read(0)).toEqual([2024, 1, 1, 1, 1, 3, 30]);
  expect(read(0, 'America/New_York')).toEqual([2023, 4, 12, 31, 7, 22, 30]);
  expect(read(1, 'America/New_York')).toEqual([2024, 3, 7, 4, 4, 9, 45]);
  expect(() => ta.hour(bars, 'Mars')).toThrow('ta.hour: timeZone must be a time zone');
});
