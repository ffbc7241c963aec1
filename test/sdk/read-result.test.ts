import { WickworkError } from '@wickwork/sdk';
import { describeIndicator, readResult, tableOf } from '@wickwork/sdk/engine';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DAY, START } from '../support/bars.ts';

const NO = Number.NaN;
const dates = Float64Array.of(START, START + DAY, START + 2 * DAY);
const specOf = (fields) => describeIndicator({ name: 'X', description: '', valueType: 'NUMBER', ...fields });
const read = (result, fields = {}) => readResult(result, specOf(fields), tableOf({ date: dates }));
const ENUM = { valueType: 'ENUM', labels: ['down', 'up'] };
const TWO = { outputs: { a: {}, b: {} } };

describe('the result reader', () => {
  it.each([
    ['a Float64Array', Float64Array.of(1, NO, 3), {}, [1, NO, 3]],
    ['another typed array', Int8Array.of(1, 2, 3), {}, [1, 2, 3]],
    ['numbers and nulls', [null, 2, undefined], {}, [NO, 2, NO]],
    ['booleans', [true, false, null], { valueType: 'BOOLEAN' }, [1, 0, NO]],
    ['labels or their indexes', ['up', 0, null], ENUM, [1, 0, NO]],
    [
      'dated values that skip bars',
      [
        { date: '2024-01-03', value: 3 },
        { date: new Date(START), value: 1 },
      ],
      {},
      [1, NO, 3],
    ],
    ['no dated values', [], {}, [NO, NO, NO]],
    ['a record of the one output', { value: [1, 2, 3] }, {}, [1, 2, 3]],
  ])('takes %s', (_, result, fields, expected) => {
    expect([...read(result, fields).outputs.value]).toEqual(expected);
  });

  it('takes a record with a shape of its own for each output', () => {
    expect(read({ b: [{ date: START, value: 7 }], a: [1, 2, 3] }, TWO).outputs).toEqual({
      a: Float64Array.of(1, 2, 3),
      b: Float64Array.of(7, NO, NO),
    });
  });

  it('counts infinities as no value, and leaves the indicator’s own array alone', () => {
    const own = Float64Array.of(1 / 0, 2, -1 / 0);
    expect(read(own)).toEqual({ outputs: { value: Float64Array.of(NO, 2, NO) }, infinities: 2 });
    expect(own[0]).toBe(Number.POSITIVE_INFINITY);
  });

  it.each([
    ['nothing', undefined, {}, 'must return one value a bar'],
    ['a number', 5, {}, 'but it returned 5'],
    ['a promise', Promise.resolve([1, 2, 3]), {}, 'cannot be async'],
    ['a wrong length', [1, 2], {}, 'has 2 values for 3 bars'],
    ['text for a number', [1, '2', 3], {}, 'is "2" at bar 1'],
    ['2 for a boolean', [0, 1, 2], { valueType: 'BOOLEAN' }, 'takes true, false, 1 or 0'],
    ['an unknown label', ['up', 'flat', 'up'], ENUM, 'takes one of down, up'],
    ['a date that no bar has', [{ date: START + 1000, value: 1 }], {}, 'no bar starts then'],
    [
      'a date twice',
      [
        { date: START, value: 1 },
        { date: START, value: 2 },
      ],
      {},
      'a second value for 2024-01-01',
    ],
    ['rows without a value', [{ date: START, close: 1 }], {}, 'must be { date, value }'],
    ['one array for two outputs', [1, 2, 3], TWO, 'a record of the outputs a, b'],
    ['a missing output', { a: [1, 2, 3] }, TWO, 'no output "b"'],
    ['an undeclared output', { macd: [1, 2, 3] }, {}, '"macd" that spec.outputs does not declare'],
  ])('refuses %s', (_, result, fields, message) => {
    expect(() => read(result, fields)).toThrow(
      expect.objectContaining({ code: 'INVALID_RESULT', message: expect.stringContaining(message) }),
    );
  });

  it('reads the same values from every shape', () => {
    const values = fc.array(fc.option(fc.double({ noNaN: true, noDefaultInfinity: true })), {
      minLength: 3,
      maxLength: 3,
    });
    const property = fc.property(values, (given) => {
      const expected = given.map((value) => value ?? NO);
      const dated = given.flatMap((value, i) => (value === null ? [] : [{ date: dates[i], value }]));
      for (const shape of [given, Float64Array.from(expected), dated, dated.toReversed()])
        expect([...read(shape).outputs.value]).toEqual(expected);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('gives whole columns or INVALID_RESULT, whatever is returned', () => {
    const key = fc.constantFrom('value', 'a', 'b', 'date', 'length', '__proto__');
    const anything = fc.anything({
      key,
      withBigInt: true,
      withDate: true,
      withTypedArray: true,
      withSparseArray: true,
      withMap: true,
      withNullPrototype: true,
    });
    const entry = fc.record({ date: fc.oneof(fc.constantFrom(...dates), anything), value: anything });
    const column = fc.oneof(
      anything,
      fc.array(anything, { minLength: 3, maxLength: 3 }),
      fc.array(entry, { maxLength: 3 }),
    );
    const property = fc.property(
      fc.oneof(column, fc.record({ a: column, b: column })),
      fc.constantFrom({}, ENUM, TWO, { valueType: 'BOOLEAN' }),
      (result, fields) => {
        let outputs;
        try {
          ({ outputs } = read(result, fields));
        } catch (error) {
          return error instanceof WickworkError && error.code === 'INVALID_RESULT';
        }
        return Object.keys(specOf(fields).outputs).every(
          (name) => outputs[name].length === 3 && outputs[name].every((value) => Math.abs(value) !== 1 / 0),
        );
      },
    );
    fc.assert(property, { seed: 2, numRuns: 3000 });
  });
});
