import { defaultParams, findBuiltIn } from '@wickwork/sdk/engine';
import { describe, expect, test } from 'vitest';
import { expectClose, firstValueOf, referenceBars, referenceLines, runBuiltIn } from './run-built-in.ts';

const bars = referenceBars('bars.csv');
const [cases, edgeCases] = ['values.jsonl', 'edge-params.jsonl'].map((file) =>
  referenceLines(file).map((line) => JSON.parse(line)),
);

describe("TA-Lib's values", () => {
  test('cover 77 indicators in 145 cases', () => {
    expect([new Set(cases.map(({ name }) => name)).size, cases.length]).toEqual([77, 145]);
  });

  test.each([...cases, ...edgeCases])(
    'are those of $name with $params',
    ({ name, params, first, indexes, outputs }) => {
      const actual = runBuiltIn(name, bars, params);
      for (const [output, expected] of Object.entries(outputs)) {
        expect(firstValueOf(actual[output])).toBe(first);
        expectClose(
          indexes.map((index) => actual[output][index]),
          expected,
          1e-8,
          output,
        );
      }
    },
  );
});

test("the defaults are TA-Lib's, but for the period of BBANDS and the averages of APO and PPO", () => {
  const ours = { BBANDS: { period: 20 }, APO: { maType: 'EMA' }, PPO: { maType: 'EMA', signalPeriod: 9 } };
  for (const [name, [{ params }]] of Map.groupBy(cases, (line) => line.name))
    expect(defaultParams(findBuiltIn(name).spec.params), name).toMatchObject({ ...params, ...ours[name] });
});
