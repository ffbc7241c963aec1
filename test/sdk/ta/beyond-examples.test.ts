import { ta } from '@wickwork/sdk';
import { builtInNames, evaluate, findBuiltIn, readBars, tableOf } from '@wickwork/sdk/engine';
import { describe, expect, test } from 'vitest';
import { expectClose } from './run-built-in.ts';

const _ = Number.NaN;

/** Bars that trade at one price each. */
const barsAt = (close, more = {}) => readBars({ high: close, low: close, close, ...more });

function run(name, bars, params, timeZone = 'UTC') {
  return evaluate(
    findBuiltIn(name),
    params,
    { table: tableOf(bars), timeZone },
    { custom: new Map(), findBuiltIn, builtInNames },
  );
}

describe('KALMAN', () => {
  test('with equal noises has the gains 2/3, 5/8 and 13/21, and keeps its state over a gap', () => {
    expectClose(ta.kalman([0, 3, _, 10, 28], 4, 4), [0, 2, _, 7, 20]);
  });

  test('of a level that never moves is the mean so far', () => {
    expectClose(ta.kalman([2, 4, 9, 1], 0, 1), [2, 3, 5, 4]);
  });

  test('without measurement noise is the values', () => {
    expectClose(ta.kalman([2, 4, 9], 0, 0), [2, 4, 9]);
  });
});

describe('GARCH', () => {
  test('adds omega, the weighted squared return and the weighted variance', () => {
    const prices = [0, 0.1, -0.1, -0.1].map(Math.exp);
    // 0.001 + 0.2 * 0.01 + 0.5 * 0.01, then 0.001 + 0.2 * 0.04 + 0.5 * 0.008, then 0.001 + 0.5 * 0.013
    expectClose(ta.garch(prices, 0.001, 0.2, 0.5), [_, 0.008, 0.013, 0.0075].map(Math.sqrt));
  });

  test('stays at 1% while every move is 1%', () => {
    expectClose(ta.garch([0, 0.01, 0, 0.01].map(Math.exp)), [_, 0.01, 0.01, 0.01]);
  });
});

test('SUPERTREND trails the price, and changes sides on a close through it', () => {
  const close = [10, 9, 13, 14, 14, 10];
  const bars = readBars({ high: close.map((price) => price + 1), low: close.map((price) => price - 1), close });
  // The true ranges are 2, 2, 5, 2, 2 and 5.
  const { supertrend, direction } = ta.supertrend(bars, 1, 1);
  expectClose(supertrend, [12, 11, 8, 12, 12, 15]);
  expectClose(direction, [-1, -1, 1, 1, 1, -1]);
});

test('CONNORS_RSI ends a streak on an unchanged price', () => {
  // Over one bar an RSI is 100, 50 or 0. The streaks are 0, 1, 2, 0, -1 and the returns 1, 0.5, 0, -1/3.
  expectClose(ta.connorsRsi([1, 2, 3, 3, 2], 1, 1, 1), [_, _, 200 / 3, 50 / 3, 0]);
});

test("FISHER's signal is its line one bar late", () => {
  const first = Math.log(1.33 / 0.67) / 2;
  const second = Math.log(1.5511 / 0.4489) / 2 + first / 2;
  const { fisher, signal } = ta.fisher(barsAt([1, 2, 3]), 2);
  expectClose(fisher, [_, first, second]);
  expectClose(signal, [_, _, first]);
});

test('HMA rounds the half and the root of its period down', () => {
  // 2 * value - wma(values, 3), smoothed over one bar.
  expectClose(ta.hma([6, 12, 6, 18], 3), [_, _, 4, 23]);
});

test('ALMA with a very narrow bell between two bars is their mean', () => {
  expectClose(ta.alma([1, 3, 7], 2, 0.5, 1000), [_, 2, 5]);
});

test('DRAWDOWN is negative below a negative peak too', () => {
  expectClose(ta.drawdown([-4, -5, _, 8, 6]), [0, -0.25, _, 0, -0.25]);
});

test('VWMA without volume is the plain mean', () => {
  expectClose(ta.vwma(barsAt([2, 4, 8], { volume: [0, 0, 5] }), 2), [_, 3, 8]);
});

test('ICHIMOKU and DPO are shifted by display offsets that follow their params', () => {
  const bars = barsAt([1, 2, 3]);
  expect(run('ICHIMOKU', bars, {}).offsets).toEqual({ spanA: 26, spanB: 26, lagging: -26 });
  expect(run('ICHIMOKU', bars, { displacement: 5 }).offsets).toEqual({ spanA: 5, spanB: 5, lagging: -5 });
  expect(run('DPO', bars, { period: 21 }).offsets).toEqual({ value: -11 });
});

describe('VWAP', () => {
  // New York's clocks go forward on Sunday 10 March, so its Monday begins at 04:00 UTC.
  const date = [
    '2024-02-29T12:00Z',
    '2024-03-10T12:00Z',
    '2024-03-11T03:59Z',
    '2024-03-11T04:00Z',
    '2024-03-12T12:00Z',
  ];
  const bars = barsAt([10, 20, 40, 10, 50], { date, volume: [1, 1, 1, 2, 1] });
  const NEW_YORK = 'America/New_York';

  test.each([
    ['day', 'UTC', [10, 20, 40, 20, 50]],
    ['day', NEW_YORK, [10, 20, 30, 10, 50]],
    ['week', 'UTC', [10, 20, 40, 20, 27.5]],
    ['week', NEW_YORK, [10, 20, 30, 10, 70 / 3]],
    ['month', 'UTC', [10, 20, 30, 20, 26]],
    ['never', 'UTC', [10, 15, 70 / 3, 18, 70 / 3]],
  ])('resets by %s in %s', (reset, timeZone, expected) => {
    expectClose(ta.vwap(bars, reset, timeZone), expected);
  });

  test("counts in the symbol's time zone unless given another", () => {
    expectClose(run('VWAP', bars, {}, NEW_YORK).outputs.value, [10, 20, 30, 10, 50]);
    expectClose(run('VWAP', bars, { timeZone: 'UTC' }, NEW_YORK).outputs.value, [10, 20, 40, 20, 50]);
  });

  test('follows the price until there is volume, and keeps its sums over a gap', () => {
    expectClose(ta.vwap(barsAt([5, 7, 10, _, 99, 20], { volume: [0, 0, 1, 1, 0, 1] }), 'never'), [5, 7, 10, _, 10, 15]);
  });

  test('refuses a time zone or a reset that does not exist', () => {
    expect(() => ta.vwap(bars, 'day', 'Mars/Olympus')).toThrow(RangeError);
    expect(() => ta.vwap(bars, 'year')).toThrow(/reset must be one of day, week, month, never/);
    expect(() => run('VWAP', bars, { timeZone: 'Mars/Olympus' })).toThrow(
      expect.objectContaining({ code: 'INVALID_PARAMS', message: expect.stringMatching(/timeZone.*"Mars\/Olympus"/) }),
    );
  });
});
