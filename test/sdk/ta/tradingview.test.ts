import { expect, test } from 'vitest';
import { randomBars } from './random-bars.ts';
import { expectClose, firstValueOf, runBuiltIn } from './run-built-in.ts';

const EIGHT_BARS = {
  high: [13, 13, 12, 15, 15, 18, 16, 18],
  low: [9, 10, 9, 12, 12, 14, 13, 15],
  close: [10, 12, 11, 14, 13, 17, 15, 16],
};
const MACD_PERIODS = { fastPeriod: 2, slowPeriod: 4, signalPeriod: 2 };
const bars = randomBars(100);

test.each([
  ['ATR', { period: 3 }, 'value', 3.628258, 3.584362],
  ['MACD', MACD_PERIODS, 'macd', 0.646741, 0.640568],
  ['MACD', MACD_PERIODS, 'signal', 0.743259, 0.718568],
  ['ADX', { period: 3 }, 'value', 56.635471, 63.038818],
])("%s %j: its %s ends at %d by TradingView's seeds and at %d by TA-Lib's", (name, params, output, tv, taLib) => {
  expect(runBuiltIn(`${name}_TV`, EIGHT_BARS, params)[output].at(-1)).toBeCloseTo(tv, 6);
  expect(runBuiltIn(name, EIGHT_BARS, params)[output].at(-1)).toBeCloseTo(taLib, 6);
});

test.each([
  ['ATR_TV', { value: 13 }],
  ['MACD_TV', { macd: 25, signal: 33, histogram: 33 }],
  ['STOCH_TV', { k: 13, d: 15 }],
  ['ADX_TV', { value: 27 }],
])('the outputs of %s start at %j', (name, starts) => {
  const outputs = Object.entries(runBuiltIn(name, bars));
  expect(Object.fromEntries(outputs.map(([output, values]) => [output, firstValueOf(values)]))).toEqual(starts);
});

test.each([
  ['SMA', { period: 9 }],
  ['EMA', { period: 9 }],
  ['RSI', { period: 14 }],
  ['BBANDS', { period: 20 }],
  ['STOCH', { fastKPeriod: 14, slowKPeriod: 1, slowDPeriod: 3 }],
])("%s_TV is by default TA-Lib's with %j", (name, params) => {
  const actual = runBuiltIn(`${name}_TV`, bars);
  for (const [output, expected] of Object.entries(runBuiltIn(name, bars, params)))
    expectClose(actual[output].slice(19), expected.slice(19));
});

test('ADX_TV with a smoothing of 1 is the DX of its own seed', () => {
  // The first three moves are none, 1 down and 3 up.
  expect(runBuiltIn('ADX_TV', EIGHT_BARS, { period: 3, smoothing: 1 }).value[3]).toBe((100 * (3 - 1)) / (3 + 1));
});
