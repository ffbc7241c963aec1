import { ta, toBars } from '@wickwork/sdk';
import { builtIns } from '@wickwork/sdk/engine';
import { describe, expect, test } from 'vitest';
import { readIndicatorDocs } from '../../../scripts/indicator-docs/read.ts';
import { randomBars } from './random-bars.ts';
import { expectClose, runBuiltIn } from './run-built-in.ts';

const columns = randomBars(200);
const bars = toBars(columns);
const docs = readIndicatorDocs();
const asOutputs = (result) => (result instanceof Float64Array ? { value: result } : result);

describe.each(builtIns().map(({ spec }) => spec))('the function of $name', ({ name }) => {
  const [, fn, list] = docs[name].call.match(/^ta\.(\w+)\((.*)\)$/);
  const args = new Function('bars', `return [${list}]`)(bars);
  const inputs = args.filter((arg) => typeof arg === 'object');

  test("gives its entry's outputs, called as documented or with its own defaults", () => {
    const expected = runBuiltIn(name, columns);
    for (const given of [args, inputs]) {
      const actual = asOutputs(ta[fn](...given));
      expect(Object.keys(actual).sort()).toEqual(Object.keys(expected).sort());
      for (const output of Object.keys(expected)) expectClose(actual[output], expected[output], 0, output);
    }
  });

  test('names itself when it refuses an argument', () => {
    for (const [at, arg] of args.entries()) {
      if (typeof arg === 'boolean') continue;
      const call = () => ta[fn](...args.with(at, typeof arg === 'number' ? Number.NaN : 'nonsense'));
      expect(call).toThrow(RangeError);
      expect(call).toThrow(`ta.${fn}: `);
    }
  });
});

test('ta holds functions only', () => {
  expect(Object.entries(ta).filter(([, member]) => typeof member !== 'function')).toEqual([]);
});

test.each(['sma', 'ema', 'wma', 'dema', 'tema', 'trima', 't3', 'ma', 'sum', 'max', 'min', 'linearReg'])(
  'ta.%s with a period of 1 gives a copy of the values',
  (fn) => {
    const values = Float64Array.of(0.1, 1e12, 0.3, Number.NaN, -7);
    expect(ta[fn](values, 1)).toEqual(values);
    expect(ta[fn](values, 1).buffer).not.toBe(values.buffer);
  },
);

test('a plain array may stand for a series, with null or undefined for a gap', () => {
  expectClose(ta.sma([1, 3, null, 5, 7, undefined], 2), [Number.NaN, 2, Number.NaN, Number.NaN, 6, Number.NaN]);
});

test.each([
  [() => ta.sma([1, 2], 0), 'ta.sma: period must be a whole number of at least 1, not 0.'],
  [() => ta.macd([1, 2], 12, 2.5), 'ta.macd: slowPeriod must be a whole number of at least 1, not 2.5.'],
  [() => ta.t3([1, 2], 5, 2), 'ta.t3: vFactor must be a number from 0 to 1, not 2.'],
  [
    () => ta.ma([1, 2], 5, 'HULL'),
    'ta.ma: maType must be one of SMA, EMA, WMA, DEMA, TEMA, TRIMA, KAMA, MAMA, T3, not "HULL".',
  ],
  [() => ta.ema([1, '2']), 'ta.ema: values[1] must be a number or null, not "2".'],
  [() => ta.rsi(bars), 'ta.rsi: values must be a series such as bars.close, not an object.'],
  [() => ta.atr(bars.close), 'ta.atr: bars must be the bars themselves, with a high column, not an array.'],
  [() => ta.correl([1, 2, 3], [1, 2]), 'ta.correl: against has 2 values, but values has 3.'],
  [() => ta.obv({ close: [1, 2], volume: [5] }), 'ta.obv: volume has 1 values, but close has 2.'],
])('a bad argument is named (%#)', (call, message) => {
  expect(call).toThrow(new RangeError(message));
});
