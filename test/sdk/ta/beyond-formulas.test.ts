import { ta } from '@wickwork/sdk';
import * as fc from 'fast-check';
import { describe, test } from 'vitest';
import { expectClose, referenceBars, runBuiltIn } from './run-built-in.ts';

// The textbook formulas, each window worked out in full, sharing nothing with the kernels.

const bars = referenceBars('bars.csv');
const { open, high, low, close, volume } = bars;

const each = (formula) => Array.from(close, (_, i) => formula(i));
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const mean = (values) => total(values) / values.length;

function windows(values, period, formula) {
  return Array.from(values, (_, i) => {
    const window = Array.from(values.slice(Math.max(0, i - period + 1), i + 1));
    return window.length < period || window.some(Number.isNaN) ? Number.NaN : formula(window, i);
  });
}

function smoothed(values, period, weight = 2 / (period + 1)) {
  let average = Number.NaN;
  return windows(values, period, (window) => {
    average = Number.isNaN(average) ? mean(window) : weight * window.at(-1) + (1 - weight) * average;
    return average;
  });
}

function covariance(x, y) {
  return mean(x.map((value, k) => (value - mean(x)) * (y[k] - mean(y))));
}

function slopeOf(window) {
  const time = window.map((_, k) => k);
  return covariance(time, window) / covariance(time, time);
}

function squaredResiduals(window) {
  const slope = slopeOf(window);
  return total(window.map((value, k) => (value - mean(window) - slope * (k - (window.length - 1) / 2)) ** 2));
}

const change = each((i) => close[i] - close[i - 1]);
const typical = each((i) => (high[i] + low[i] + close[i]) / 3);
const multiplier = each((i) => (2 * close[i] - high[i] - low[i]) / (high[i] - low[i]));
const trueRange = each((i) => Math.max(high[i], close[i - 1] ?? high[i]) - Math.min(low[i], close[i - 1] ?? low[i]));

function byVolume(values, period) {
  const volumes = windows(volume, period, total);
  return windows(
    each((i) => values[i] * volume[i]),
    period,
    (window, i) => total(window) / volumes[i],
  );
}

const formulas = {
  ICHIMOKU() {
    const midpoint = (period) =>
      windows(high, period, (highs, i) => (Math.max(...highs) + Math.min(...low.slice(i - period + 1, i + 1))) / 2);
    const [conversion, base, spanB] = [9, 26, 52].map(midpoint);
    return { conversion, base, spanA: each((i) => (conversion[i] + base[i]) / 2), spanB, lagging: close };
  },
  RVI() {
    const smooth = (values) => windows(values, 4, ([a, b, c, d]) => (a + 2 * b + 2 * c + d) / 6);
    const ranges = windows(smooth(each((i) => high[i] - low[i])), 10, total);
    const rvi = windows(smooth(each((i) => close[i] - open[i])), 10, (bodies, i) => total(bodies) / ranges[i]);
    return { rvi, signal: smooth(rvi) };
  },
  TSI() {
    const [net, gross] = [change, change.map(Math.abs)].map((values) => smoothed(smoothed(values, 25), 13));
    const tsi = each((i) => (100 * net[i]) / gross[i]);
    return { tsi, signal: smoothed(tsi, 13) };
  },
  KELTNER() {
    const middle = smoothed(close, 20);
    const atr = smoothed(trueRange, 10, 1 / 10);
    return { upper: each((i) => middle[i] + 2 * atr[i]), middle, lower: each((i) => middle[i] - 2 * atr[i]) };
  },
  CHOP() {
    const [highest, lowest] = [
      windows(high, 14, (highs) => Math.max(...highs)),
      windows(low, 14, (lows) => Math.min(...lows)),
    ];
    const travel = windows(trueRange.with(0, Number.NaN), 14, total);
    return { value: each((i) => (100 * Math.log10(travel[i] / (highest[i] - lowest[i]))) / Math.log10(14)) };
  },
  ULCER() {
    const falls = windows(close, 14, (window) => 100 * (window.at(-1) / Math.max(...window) - 1));
    return { value: windows(falls, 14, (window) => Math.sqrt(mean(window.map((fall) => fall ** 2)))) };
  },
  VPT() {
    const steps = each((i) => (i === 0 ? 0 : volume[i] * (close[i] / close[i - 1] - 1)));
    return { value: each((i) => total(steps.slice(0, i + 1))) };
  },
  KVO() {
    const flow = windows(typical, 2, ([before, now], i) => (now >= before ? volume[i] : -volume[i]));
    const [fast, slow] = [smoothed(flow, 34), smoothed(flow, 55)];
    const kvo = each((i) => fast[i] - slow[i]);
    return { kvo, signal: smoothed(kvo, 13) };
  },
  TSV() {
    const tsv = windows(
      each((i) => change[i] * volume[i]),
      13,
      total,
    );
    return { tsv, signal: windows(tsv, 7, mean) };
  },
  ROLLING_VWAP: () => ({ value: byVolume(typical, 20) }),
  MFM: () => ({ value: multiplier }),
  MFV: () => ({ value: each((i) => multiplier[i] * volume[i]) }),
  INTRADAY_INTENSITY: () => ({ value: byVolume(multiplier, 21).map((share) => 100 * share) }),
  RANGE_POSITION: () => ({
    value: windows(
      close,
      20,
      (window) => (window.at(-1) - Math.min(...window)) / (Math.max(...window) - Math.min(...window)),
    ),
  }),
  LINEARREG_R2: () => ({
    value: windows(close, 14, (window) => 1 - squaredResiduals(window) / (14 * covariance(window, window))),
  }),
  STDERR: () => ({ value: windows(close, 14, (window) => Math.sqrt(squaredResiduals(window) / 12)) }),
  COVARIANCE: () => ({ value: windows(high, 30, (highs, i) => covariance(highs, [...low.slice(i - 29, i + 1)])) }),
  RMS: () => ({ value: windows(close, 20, (window) => Math.hypot(...window) / Math.sqrt(20)) }),
  DRAWDOWN: () => ({ value: each((i) => close[i] / Math.max(...close.slice(0, i + 1)) - 1) }),
};

test.each(Object.keys(formulas))('%s equals its formula', (name) => {
  const expected = formulas[name]();
  for (const [output, values] of Object.entries(runBuiltIn(name, bars)))
    expectClose(values, expected[output], 1e-8, output);
});

test.each([2, 3, 14, 60])('PROJECTION_OSC equals its formula over %d bars, around a gap too', (period) => {
  const broken = { ...bars, high: high.with(200, Number.NaN) };
  const band = (values, extreme) =>
    windows(values, period, (window) => {
      const slope = slopeOf(window);
      return extreme(...window.map((value, k) => value + (period - 1 - k) * slope));
    });
  const [upper, lower] = [band(broken.high, Math.max), band(low, Math.min)];
  expectClose(
    ta.projectionOsc(broken, period),
    each((i) => (100 * (close[i] - lower[i])) / (upper[i] - lower[i])),
    1e-8,
  );
});

describe('on any series, with ties and gaps', () => {
  const value = fc.oneof(
    { weight: 100, arbitrary: fc.integer({ min: -8, max: 8 }) },
    { weight: 100, arbitrary: fc.double({ min: -9, max: 9, noNaN: true }) },
    { weight: 1, arbitrary: fc.constant(Number.NaN) },
  );
  const count = (values, holds) => values.filter(holds).length;
  const check = (actual, expected) =>
    fc.assert(
      fc.property(
        fc.array(value, { maxLength: 400, size: 'max' }),
        fc.integer({ min: 1, max: 130 }),
        (values, period) => expectClose(actual(values, period), expected(values, period)),
      ),
      { seed: 1, numRuns: 100 },
    );

  test('the median is the middle of the sorted window', () => {
    check(ta.median, (values, period) =>
      windows(values, period, (window) =>
        mean(window.sort((a, b) => a - b).slice((period - 1) >> 1, (period >> 1) + 1)),
      ),
    );
  });

  test('the rank is the mean place of the value in the sorted window', () => {
    check(ta.rank, (values, period) =>
      windows(values, period, (window, i) => {
        window.sort((a, b) => a - b);
        return 1 + (window.indexOf(values[i]) + window.lastIndexOf(values[i])) / 2;
      }),
    );
  });

  test('the percent rank counts the earlier values that are no higher', () => {
    check(ta.percentRank, (values, period) =>
      windows(
        values,
        period + 1,
        (window, i) => (100 * count(window.slice(0, -1), (earlier) => earlier <= values[i])) / period,
      ),
    );
  });
});
