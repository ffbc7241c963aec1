import * as technical from 'technicalindicators';
import * as signals from 'trading-signals';
import { describe, test } from 'vitest';
import { expectClose, referenceBars, runBuiltIn } from './run-built-in.ts';

const bars = referenceBars('bars.csv');
const { open, high, low, close, volume } = Object.fromEntries(
  Object.entries(bars).map(([name, column]) => [name, [...column]]),
);
const rows = close.map((_, i) => ({ open: open[i], high: high[i], low: low[i], close: close[i], volume: volume[i] }));

const pick = (results, field) => results.map((result) => (field ? result?.[field] : result) ?? Number.NaN);

describe('trading-signals agrees', () => {
  // Each row: our name and params, their indicator and its input, and their field for each of our outputs.
  test.each([
    ['HMA', {}, new signals.HMA(9), close],
    ['HMA', { period: 16 }, new signals.HMA(16), close],
    ['RMA', {}, new signals.WSMA(14), close],
    ['VWMA', {}, new signals.VWMA(20), rows],
    ['ALMA', {}, new signals.ALMA(9, 0.85, 6), close],
    ['ALMA', { period: 20, offset: 0.3, sigma: 3 }, new signals.ALMA(20, 0.3, 3), close],
    ['ICHIMOKU', {}, new signals.IchimokuCloud(), rows, { spanB: 'spanB' }],
    ['VORTEX', {}, new signals.VortexIndicator(14), rows, { plus: 'plus', minus: 'minus' }],
    ['DPO', {}, new signals.DPO(20), close],
    ['AO', {}, new signals.AO(5, 34), rows],
    ['AC', {}, new signals.AC(5, 34, 5), rows],
    ['QSTICK', {}, new signals.Qstick(8), rows],
    ['RVI', {}, new signals.RelativeVigorIndex(10), rows, { signal: 'signal' }],
    ['CONNORS_RSI', {}, new signals.ConnorsRSI(), close],
    ['FISHER', { period: 10 }, new signals.FisherTransform(10), rows, { fisher: '' }],
    ['BB_WIDTH', {}, new signals.BollingerBandsWidth(new signals.BollingerBands(20, 2)), close],
    ['PERCENT_B', { period: 10, nbDev: 1.5 }, new signals.PercentB({ interval: 10, deviationMultiplier: 1.5 }), close],
    ['DONCHIAN', {}, new signals.DonchianChannels(20), rows, { upper: 'upper', middle: 'middle', lower: 'lower' }],
    ['CHANDELIER', {}, new signals.ChandelierExit(), rows, { long: 'long', short: 'short' }],
    ['SUPERTREND', {}, new signals.SuperTrend(), rows, { supertrend: 'supertrend' }],
    ['CMF', {}, new signals.CMF(20), rows],
    ['EMV', {}, new signals.EMV(14), rows],
    ['NVI', {}, new signals.NVI(), rows],
    ['RELATIVE_VOLUME', {}, new signals.RVOL(20), volume],
    ['ZSCORE', {}, new signals.ZScore(20), close],
  ])('on %s with %o', (name, params, peer, input, fields = { value: '' }) => {
    const theirs = input.map((item) => peer.add(item));
    const ours = runBuiltIn(name, bars, params);
    for (const [output, field] of Object.entries(fields)) expectClose(ours[output], pick(theirs, field), 1e-9, output);
  });
});

describe('technicalindicators agrees', () => {
  /** Its results leave out the warm-up. */
  const padded = (results, field) => pick([...Array(close.length - results.length), ...results], field);
  const columns = { open, high, low, close, volume };

  test('on HEIKIN_ASHI', () => {
    const theirs = technical.heikinashi(columns);
    for (const [output, values] of Object.entries(runBuiltIn('HEIKIN_ASHI', bars)))
      expectClose(values, theirs[output], 1e-12, output);
  });

  test('on KST', () => {
    const theirs = technical.kst({
      values: close,
      ROCPer1: 10,
      ROCPer2: 15,
      ROCPer3: 20,
      ROCPer4: 30,
      SMAROCPer1: 10,
      SMAROCPer2: 10,
      SMAROCPer3: 10,
      SMAROCPer4: 15,
      signalPeriod: 9,
    });
    for (const [output, values] of Object.entries(runBuiltIn('KST', bars)))
      expectClose(values, padded(theirs, output), 1e-9, output);
  });

  test('on FORCE_INDEX', () => {
    expectClose(runBuiltIn('FORCE_INDEX', bars).value, padded(technical.forceindex({ ...columns, period: 13 })), 1e-9);
  });

  test('on a VWAP that never resets', () => {
    expectClose(runBuiltIn('VWAP', bars, { reset: 'never' }).value, technical.vwap(columns));
  });

  test('on PVO, built from its exponential averages', () => {
    const slow = padded(technical.ema({ values: volume, period: 26 }));
    const line = padded(technical.ema({ values: volume, period: 12 })).map(
      (fast, i) => (100 * (fast - slow[i])) / slow[i],
    );
    const signal = padded(technical.ema({ values: line.slice(25), period: 9 }));
    const ours = runBuiltIn('PVO', bars);
    expectClose(ours.pvo, line, 1e-9);
    expectClose(ours.signal, signal, 1e-9);
    expectClose(
      ours.histogram,
      line.map((value, i) => value - signal[i]),
      1e-9,
    );
  });
});
