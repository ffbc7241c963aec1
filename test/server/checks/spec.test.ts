import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readIndicatorSpec, SpecError } from '../../../server/checks/spec.ts';
import { failureOf, indicator } from '../../support/plugins.ts';
import { testServices } from '../../support/services.ts';

const LIMITS = { maxParams: 64, maxOutputs: 64 };
const BASE = { name: 'My plugin-2', description: 'x', valueType: 'NUMBER' };
const read = (fields) => readIndicatorSpec({ ...BASE, ...fields }, LIMITS);
const many = (count, value) => Object.fromEntries(Array.from({ length: count }, (_, i) => [`n${i}`, value]));
const ONE = { type: 'INTEGER', default: 1 };

describe('the spec validator', () => {
  it('fills in one output, and resolves the aliases of value types', () => {
    expect(read({ valueType: 'DOLLAR' })).toEqual({
      ...BASE,
      valueType: 'PRICE',
      params: {},
      uses: [],
      symbols: [],
      series: [],
      outputs: { value: { label: 'My plugin-2', valueType: 'PRICE', plot: 'line' } },
    });
    expect(read({ valueType: 'NUMERIC' }).valueType).toBe('NUMBER');
  });

  it.each([
    [{ name: undefined }, 'spec.name is missing'],
    [{ name: 'a/b' }, 'spec.name must be 1 to 64 letters'],
    [{ name: 'x'.repeat(65) }, 'spec.name must be'],
    [{ name: 'RSI ' }, 'no space at either end'],
    [{ name: 'РSI' }, 'spec.name must be'],
    [{ description: 5 }, 'spec.description must be text of at most 2000 characters, not 5.'],
    [{ valueType: 'MONEY' }, 'spec.valueType must be one of PRICE, NUMBER, PERCENT, BOOLEAN, ENUM, not "MONEY".'],
    [{ valueType: undefined, valuetype: 'NUMBER' }, 'spec.valuetype is not a known field'],
    [{ valueType: 'ENUM' }, 'spec.labels is missing'],
    [{ valueType: 'ENUM', labels: ['a', 'a'] }, 'spec.labels lists a label twice'],
    [{ params: [] }, 'spec.params must be an object'],
    [{ params: { period: 14 } }, 'spec.params.period must be as param.integer'],
    [{ params: { period: { type: 'INT' } } }, 'spec.params.period.type must be'],
    [{ params: { period: { type: 'INTEGER' } } }, 'spec.params.period.default is missing'],
    [{ params: { period: { ...ONE, default: 1.5 } } }, 'spec.params.period.default must be a whole number, not 1.5.'],
    [{ params: { period: { ...ONE, default: '1' } } }, 'spec.params.period.default must be'],
    [{ params: { period: { ...ONE, min: 2 } } }, 'spec.params.period.default must be a whole number of at least 2'],
    [{ params: { period: { ...ONE, min: 2, max: 0 } } }, 'spec.params.period.min is 2, which is above its max'],
    [
      { params: { mode: { type: 'STRING', default: 'c', choices: ['a'] } } },
      'spec.params.mode.default must be one of a',
    ],
    [{ params: { fast_len: ONE, fastLen: ONE } }, 'spec.params.fastLen cannot be told apart from fast_len'],
    [{ params: many(65, ONE) }, 'spec.params has 65 entries, and the limit is 64'],
    [{ outputs: many(65, {}) }, 'spec.outputs has 65 entries'],
    [{ outputs: {} }, 'spec.outputs is empty'],
    [{ outputs: { '=cmd()': {} } }, 'needs a name of up to 64 letters'],
    [{ outputs: { date: {} } }, 'spec.outputs.date cannot have that name'],
    [{ outputs: { a: { color: 'url(x)' } } }, 'spec.outputs.a.color must be a CSS colour'],
    [{ outputs: { a: { fillTo: 'b' } } }, 'spec.outputs.a.fillTo must name another output'],
    [{ uses: ['A', 3] }, 'spec.uses[1] must be text'],
  ])('refuses case %#, naming the field', (fields, message) => {
    expect(() => read(fields)).toThrow(
      expect.objectContaining({ code: 'INVALID_SPEC', message: expect.stringContaining(message) }),
    );
  });

  it('gives a spec that it would accept again, or a SpecError, whatever is changed in one', () => {
    const valid = {
      ...BASE,
      labels: ['a', 'b'],
      params: {
        n: { ...ONE, min: 0, max: 5 },
        s: { type: 'STRING', default: 'a', choices: ['a'] },
        source: { type: 'SOURCE', default: 'close' },
      },
      outputs: { a: { valueType: 'ENUM', colors: ['red', '#00f'], offset: 2 }, b: { fillTo: 'a', plot: 'area' } },
      uses: ['OTHER'],
      levels: [1],
      warmup: 3,
    };
    const pathsIn = (value, path) => [
      path,
      ...(typeof value === 'object' ? Object.keys(value).flatMap((key) => pathsIn(value[key], [...path, key])) : []),
    ];
    const replacement = fc.oneof(
      fc.jsonValue({ maxDepth: 2 }),
      fc.constantFrom(undefined, 'ENUM', 'FLOAT', 'BOOLEAN', 'a', 0, -1, [], {}),
    );
    let accepted = 0;
    const property = fc.property(fc.constantFrom(...pathsIn(valid, ['spec'])), replacement, (path, value) => {
      const holder = structuredClone({ spec: valid });
      path.slice(0, -1).reduce((object, key) => object[key], holder)[path.at(-1)] = value;
      let info;
      try {
        info = readIndicatorSpec(holder.spec, LIMITS);
      } catch (error) {
        expect(error).toBeInstanceOf(SpecError);
        expect(error.message).toMatch(/^spec[. []/);
        return;
      }
      accepted++;
      expect(readIndicatorSpec(JSON.parse(JSON.stringify(info)), LIMITS)).toEqual(info);
    });
    fc.assert(property, { seed: 3, numRuns: 4000 });
    expect(accepted).toBeGreaterThan(100);
  });
});

describe('a spec from the sandbox', () => {
  const { preview } = testServices();

  it.each([
    ['params: { n: param.float({ default: Number.NaN }) }', 'spec.params.n.default must be a number, not NaN.'],
    ['category: () => 1', 'spec.category must be text of 1 to 40 characters, not a function.'],
    ['warmup: () => 1.5', 'spec.warmup must be a function of the params'],
    ['get uses() { return [this]; }', 'too large, or contains itself'],
  ])('is refused with %s', async (spec, message) => {
    expect(await failureOf(preview(indicator('return bars.close;', { spec })))).toMatchObject({
      code: 'INVALID_SPEC',
      message: expect.stringContaining(message),
    });
  });

  it('has its warm-up and offsets worked out from the params', async () => {
    const spec =
      'params: { n: param.integer({ default: 4 }) }, warmup: ({ n }) => n - 1, outputs: { value: { offset: ({ n }) => -n } }';
    const result = await preview(indicator('return bars.close;', { spec }), undefined, { n: 9 });
    expect([result.spec.warmup, result.spec.outputs.value.offset, result.offsets]).toEqual([3, -4, { value: -9 }]);
  });
});
