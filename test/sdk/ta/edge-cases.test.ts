import { ta } from '@wickwork/sdk';
import { describe, expect, test } from 'vitest';
import { changeBars, MEASURES, PRICES, randomBars } from './random-bars.ts';
import { expectClose, runBuiltIn } from './run-built-in.ts';

const _ = Number.NaN;
const bars = randomBars(300);

describe('gaps', () => {
  test('at the start are warm-up', () => {
    expectClose(ta.ema([_, _, _, 2, 4, 6], 2), [_, _, _, _, 3, 5]);
  });

  test('leave exactly the windows that hold them without a value', () => {
    expectClose(ta.sma([1, 2, _, 4, 5, 6], 2), [_, 1.5, _, _, 4.5, 5.5]);
    expectClose(ta.max([1, 2, _, 4, 3, 2], 2), [_, 2, _, _, 4, 3]);
    expectClose(ta.aroon({ high: [1, 2, _, 4, 3, 5], low: [0, 0, 0, 0, 0, 0] }, 1).up, [_, 100, _, _, 0, 100]);
  });

  test.each([
    ...['EMA', 'DEMA', 'TEMA', 'T3', 'KAMA', 'MAMA', 'RSI', 'CMO', 'TRIX', 'MACD', 'MACDFIX', 'PPO', 'ATR', 'ATR_TV'],
    ...['ADX', 'ADX_TV', 'DX', 'PLUS_DI', 'MINUS_DM', 'SAR', 'OBV', 'AD', 'ADOSC', 'HT_SINE', 'HT_TRENDMODE'],
  ])('are skipped by %s as if the bars were not there', (name) => {
    const isKept = (_value, i) => ![1, 20, 150, 151].includes(i);
    const gapped = runBuiltIn(
      name,
      changeBars(bars, MEASURES, (value, i) => (isKept(value, i) ? value : _)),
    );
    const closed = runBuiltIn(
      name,
      Object.fromEntries(MEASURES.map((column) => [column, bars[column].filter(isKept)])),
    );
    for (const [output, expected] of Object.entries(closed)) {
      expectClose(gapped[output].filter(isKept), expected);
      expect(gapped[output][150]).toBeNaN();
    }
  });

  test.each(['rsi', 'ema'])('are skipped by %s wherever they fall in a long series', (name) => {
    const { close } = randomBars(1600);
    for (let first = 500; first < 560; first++) {
      const isKept = (_value, i) => i !== first && (i < 2 * first || i > 2 * first + 3) && i !== close.length - 1;
      const gap = [_, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY][first % 3];
      const gapped = ta[name](
        close.map((value, i) => (isKept(value, i) ? value : gap)),
        14,
      );
      expectClose(gapped.filter(isKept), ta[name](close.filter(isKept), 14), 0);
      expect([...gapped.filter((value, i) => !isKept(value, i))]).toEqual([_, _, _, _, _, _]);
    }
  });

  test('include an infinite value', () => {
    expectClose(ta.ema([2, 4, Number.POSITIVE_INFINITY, 6], 2), [_, 3, _, 5]);
  });
});

describe('flat prices', () => {
  const flat = changeBars(bars, PRICES, () => 0.1);

  test.each([
    [
      0.1,
      ['SMA', 'EMA', 'WMA', 'DEMA', 'TEMA', 'TRIMA', 'T3', 'KAMA', 'BBANDS', 'ACCBANDS', 'LINEARREG', 'TSF', 'SAR'],
    ],
    [
      0,
      ['MACD', 'APO', 'PPO', 'CMO', 'CCI', 'STOCH', 'STOCHRSI', 'WILLR', 'ULTOSC', 'MFI', 'BOP', 'TRIX', 'ROC', 'AD'],
    ],
    [0, ['ATR', 'NATR', 'ADX', 'PLUS_DI', 'VAR', 'AVGDEV', 'BETA', 'CORREL', 'LINEARREG_SLOPE', 'AROONOSC']],
    [50, ['RSI', 'RSI_TV', 'IMI']],
    [100, ['AROON', 'ROCR100']],
  ])('give exactly %d in %j', (level, names) => {
    for (const name of names) {
      for (const values of Object.values(runBuiltIn(name, flat)))
        expectClose(values.slice(100), Array(200).fill(level), 0, name);
    }
  });

  test('hold RSI still however long they last, so that its stochastic sees no noise', () => {
    const close = new Float64Array(20_000).map((_value, i) => bars.close[Math.min(i, 99)]);
    expect(new Set(ta.rsi(close).slice(99)).size).toBe(1);
    expect(new Set(ta.stochRsi(close).k.slice(110))).toEqual(new Set([0]));
  });
});

describe('rolling sums', () => {
  test('do not cancel at large prices', () => {
    const large = [1e9 + 1, 1e9 + 2, 1e9 + 3];
    expect(ta.variance(large, 3)[2]).toBeCloseTo(2 / 3, 14);
    expect(ta.linearRegSlope(large, 3)[2]).toBeCloseTo(1, 14);
    expect(ta.correl(large, large.toReversed(), 3)[2]).toBeCloseTo(-1, 14);
  });

  test('do not drift over a million bars', () => {
    const { close } = randomBars(1_000_000);
    for (const fn of [ta.sum, ta.sma, ta.wma, ta.stddev])
      expect(fn(close, 20).at(-1) / fn(close.slice(-20), 20).at(-1)).toBeCloseTo(1, 13);
  });

  test('take a period of 100,000', () => {
    const ramp = new Float64Array(250_000).map((_value, i) => i);
    expect(ta.sma(ramp, 100_000).at(-1)).toBe(199_999.5);
    expect(ta.min(ramp, 100_000).at(-1)).toBe(150_000);
    expect(ta.tsf(ramp, 100_000).at(-1)).toBeCloseTo(250_000, 6);
    expect(ta.variance(ramp, 100_000).at(-1)).toBeCloseTo((1e10 - 1) / 12, 3);
  });
});

test.each(['MACD', 'MACDEXT', 'MACDFIX', 'MACD_TV'])(
  '%s with a signalPeriod of 1 has its line as its signal',
  (name) => {
    const { macd, signal } = runBuiltIn(name, bars, { signalPeriod: 1 });
    expect(macd[25]).not.toBeNaN();
    expect(signal).toEqual(macd);
  },
);

test("PPO's signal is the exponential average of its line", () => {
  // With periods of 1 and 2 the line is 100 * (value / mean of two - 1): 50, 0, -50 and 0.
  const { signal, histogram } = ta.ppo([1, 3, 3, 1, 1], 1, 2, 'SMA', 3);
  expectClose(signal, [_, _, _, 0, 0]);
  expectClose(histogram, [_, _, _, -50, 0]);
});

test('an indicator reads another by name', () => {
  expect(runBuiltIn('RSI', bars, { source: { name: 'OBV' } }).value).toEqual(ta.rsi(ta.obv(bars)));
});
