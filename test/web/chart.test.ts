import { describe, expect, test } from 'vitest';
import { priceDecimals, valueDecimals } from '../../web/src/chart/precision.ts';
import { alignTo, composeScene, valueAt } from '../../web/src/chart/scene.ts';
import { barsToDraw, stretches } from '../../web/src/chart/viewport.ts';
import { formatNumber } from '../../web/src/format.ts';
import { mergeBars, mergePoints } from '../../web/src/workbench/market/live-merge.ts';

const column = (...values) => Float64Array.from(values);
const palette = { up: 'green', down: 'red', text: 'grey', plots: ['blue', 'orange', 'purple'] };
const bars = { date: column(1, 2, 3), close: column(10, 11, 12) };
const candles = { ...bars, open: bars.close, high: bars.close, low: bars.close };

function result(outputs, more = {}) {
  const entries = Object.entries(outputs);
  const info = entries.map(([name, { values, ...rest }]) => [name, { label: name, plot: 'line', ...rest }]);
  return {
    dates: bars.date,
    offsets: {},
    outputs: Object.fromEntries(entries.map(([name, { values = [1, 2, 3] }]) => [name, column(...values)])),
    ...more,
    spec: { outputs: Object.fromEntries(info), ...more.spec },
  };
}

describe('decimals', () => {
  test('a number that is too small for them is written with an exponent', () => {
    expect([1.234e-20, 1.234e-5, 0].map((value) => formatNumber(value))).toEqual(['1.234e-20', '0.00001234', '0.00']);
  });

  test.each([
    ['a share stored as 32-bit floats', [190.039993, 188.589996], 2],
    ['a currency pair', [1.08345, 1.0835], 5],
    ['a tiny coin', [0.00001234, 0.000013], 8],
    ['computed prices', [50.961628, 49.742329], 3],
    ['no prices', [Number.NaN], 2],
  ])('prices keep the digits that they are quoted in: %s', (_, prices, decimals) => {
    expect(priceDecimals(column(...prices))).toBe(decimals);
  });

  test('whole values get none, and small ones enough to tell them apart', () => {
    expect(valueDecimals([column(-100, 0, 100)])).toBe(0);
    expect(valueDecimals([column(70.523, 30.1)])).toBe(2);
    expect(valueDecimals([column(2.5e-7), column(-1e-8)])).toBe(10);
  });
});

describe('a scene', () => {
  test('puts prices, signals and labels on the candles, and each other type in a pane with the levels', () => {
    const mixed = result(
      {
        stop: { valueType: 'PRICE' },
        buy: { valueType: 'BOOLEAN', plot: 'markers' },
        regime: { valueType: 'ENUM', labels: ['a', 'b', 'c', 'd'], colors: ['w', 'x', 'y', 'z'] },
        strength: { valueType: 'NUMBER' },
        share: { valueType: 'PERCENT' },
      },
      { spec: { levels: [30, 70] } },
    );
    const scene = composeScene(bars, [mixed, result({ other: { valueType: 'NUMBER' } })], palette);
    expect(scene.map(({ plots }) => plots.map(({ name, style }) => `${name} ${style}`))).toEqual([
      ['stop line', 'buy markers', 'regime ribbon'],
      ['strength line'],
      ['share line'],
      ['other line'],
    ]);
    expect(scene.map(({ levels }) => levels)).toEqual([[], [30, 70], [], []]);
    expect(scene[2].format(0.25)).toBe('25.00%');
    expect([scene[0].plots[2].format(1), scene[0].plots[2].colorOf(1)]).toEqual(['b', 'x']);
  });

  test('shows a value as many bars away as its offset says', () => {
    const [{ plots }] = composeScene(bars, [result({ a: { valueType: 'PRICE' } }, { offsets: { a: 2 } })], palette);
    expect([0, 1, 2, 3, 4, 5].map((bar) => valueAt(plots[0], bar))).toEqual([NaN, NaN, 1, 2, 3, NaN]);
  });

  test('gives a channel one colour, and a cloud those of rising and falling', () => {
    const colors = (values) => {
      const band = result({ a: { valueType: 'PRICE', fillTo: 'b' }, b: { valueType: 'PRICE', values } });
      return composeScene(candles, [band], palette)[0].plots.map(({ color }) => color);
    };
    expect(colors([0, 1, 2])).toEqual(['blue', 'blue']);
    expect(colors([3, 2, 1])).toEqual(['green', 'red']);
  });

  test('lines a result up by date while it is behind the bars or ahead of them', () => {
    expect([...alignTo(column(1, 2, 3), column(1, 2), column(7, 8))]).toEqual([7, 8, NaN]);
    expect([...alignTo(column(2, 3), column(1, 2, 3, 4), column(6, 7, 8, 9))]).toEqual([7, 8]);
  });
});

describe('drawing', () => {
  test('100,000 bars on 1,000 pixels are at most two points a pixel, and every spike is among them', () => {
    const values = Float64Array.from({ length: 100_000 }, (_, i) => Math.sin(i));
    values[12_345] = 50;
    values[77_777] = -50;
    const drawn = barsToDraw({ from: 0, to: 99_999, spacing: 0.01 }, values);
    expect(drawn.length).toBeLessThanOrEqual(2000);
    expect(drawn).toEqual(expect.arrayContaining([12_345, 77_777]));
    expect(drawn).toEqual(drawn.toSorted((a, b) => a - b));
  });

  test('a line breaks where there is no value', () => {
    const values = column(NaN, 1, 2, NaN, 3);
    const drawn = barsToDraw({ from: -3, to: 9, spacing: 6 }, values);
    expect(stretches(drawn, (bar) => !Number.isNaN(values[bar]))).toEqual([[1, 2], [4]]);
  });
});

describe('a live update', () => {
  test('replaces the forming bar and adds those after it', () => {
    const fresh = [
      { date: 3, close: 13 },
      { date: 4, close: null },
    ];
    expect(mergeBars(bars, fresh)).toEqual({ date: column(1, 2, 3, 4), close: column(10, 11, 13, NaN) });
    expect(mergeBars(bars, [{ date: 5, close: 9 }]).close).toEqual(column(10, 11, 12, 9));
    expect(mergeBars(bars, [])).toEqual(bars);
  });

  test('copies a long history only now and then', () => {
    let merged = bars;
    const buffers = new Set();
    for (let date = 4; date <= 3000; date++) {
      for (const close of [0, date + 9]) merged = mergeBars(merged, [{ date, close }]);
      buffers.add(merged.close.buffer);
    }
    expect(merged.close).toEqual(Float64Array.from({ length: 3000 }, (_, i) => i + 10));
    expect(buffers.size).toBeLessThan(5);
    expect(bars.close).toEqual(column(10, 11, 12));
  });

  test('leaves earlier columns alone when it changes the past, or starts from one of them', () => {
    const first = mergeBars(bars, [{ date: 5, close: 13 }]);
    const second = mergeBars(first, [{ date: 6, close: 14 }]);
    expect(mergeBars(first, [{ date: 7, close: 0 }]).close).toEqual(column(10, 11, 12, 13, 0));
    expect(mergeBars(second, [{ date: 5.5, close: 0 }]).date).toEqual(column(1, 2, 3, 5, 5.5));
    expect(second).toEqual({ date: column(1, 2, 3, 5, 6), close: column(10, 11, 12, 13, 14) });
  });

  test('turns labels and booleans back into numbers', () => {
    const before = result({ regime: { valueType: 'ENUM', labels: ['down', 'up'] }, buy: { valueType: 'BOOLEAN' } });
    const { outputs } = mergePoints(before, [{ date: 3, values: { regime: 'up', buy: false } }]);
    expect(outputs).toEqual({ regime: column(1, 2, 1), buy: column(1, 2, 0) });
  });
});
