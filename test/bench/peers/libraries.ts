import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import technical from 'technicalindicators';
import * as signals from 'trading-signals';

if (!existsSync(`${import.meta.dirname}/node_modules/talib`)) {
  // Only TA-Lib's C sources are needed, not its addon.
  execSync('npm ci --ignore-scripts --no-workspaces --loglevel=error', {
    cwd: import.meta.dirname,
    stdio: ['ignore', 2, 2],
  });
}
const its = createRequire(import.meta.url)('indicatorts');

/** Each JavaScript library's way to compute each indicator. They get the bars in the form that they like, made beforehand. */
export function javascriptPeers(columns) {
  const [open, high, low, close, volume] = ['open', 'high', 'low', 'close', 'volume'].map((name) => [...columns[name]]);
  const rows = close.map((_, i) => ({ open: open[i], high: high[i], low: low[i], close: close[i], volume: volume[i] }));
  const feed = (indicator, inputs) => inputs.map((input) => indicator.add(input));
  const { SMA, EMA, RSI } = signals;
  const macd = { fastPeriod: 12, slowPeriod: 26, signalPeriod: 9, SimpleMAOscillator: false, SimpleMASignal: false };
  return {
    indicatorts: {
      SMOOTH_RSI: () => its.sma(its.rsi(close, { period: 14 }), { period: 9 }),
      SMA: () => its.sma(close, { period: 30 }),
      EMA: () => its.ema(close, { period: 30 }),
      RSI: () => its.rsi(close, { period: 14 }),
      MACD: () => its.macd(close, { fast: 12, slow: 26, signal: 9 }),
      BBANDS: () => its.bb(close, { period: 20 }),
      ATR: () => its.atr(high, low, close, { period: 14 }),
      STOCH: () => its.stoch(high, low, close, { kPeriod: 5, dPeriod: 3 }),
      CCI: () => its.cci(high, low, close, { period: 14 }),
      MFI: () => its.mfi(high, low, close, volume, { period: 14 }),
      OBV: () => its.obv(close, volume),
    },
    'trading-signals': {
      SMOOTH_RSI() {
        const [rsi, sma] = [new RSI(14), new SMA(9)];
        return close.map((price) => {
          const strength = rsi.add(price);
          return strength === null ? null : sma.add(strength);
        });
      },
      SMA: () => feed(new SMA(30), close),
      EMA: () => feed(new EMA(30), close),
      RSI: () => feed(new RSI(14), close),
      MACD: () => feed(new signals.MACD(new EMA(12), new EMA(26), new EMA(9)), close),
      BBANDS: () => feed(new signals.BollingerBands(20, 2), close),
      ATR: () => feed(new signals.ATR(14), rows),
      ADX: () => feed(new signals.ADX(14), rows),
      STOCH: () => feed(new signals.StochasticOscillator({ kPeriod: 5, kSlowingPeriod: 3, dPeriod: 3 }), rows),
      CCI: () => feed(new signals.CCI(14), rows),
      MFI: () => feed(new signals.MFI(14), rows),
      OBV: () => feed(new signals.OBV(2), rows),
      WMA: () => feed(new signals.WMA(30), close),
    },
    technicalindicators: {
      SMOOTH_RSI: () => technical.sma({ period: 9, values: technical.rsi({ period: 14, values: close }) }),
      SMA: () => technical.sma({ period: 30, values: close }),
      EMA: () => technical.ema({ period: 30, values: close }),
      RSI: () => technical.rsi({ period: 14, values: close }),
      MACD: () => technical.macd({ ...macd, values: close }),
      BBANDS: () => technical.bollingerbands({ period: 20, stdDev: 2, values: close }),
      ATR: () => technical.atr({ period: 14, high, low, close }),
      ADX: () => technical.adx({ period: 14, high, low, close }),
      STOCH: () => technical.stochastic({ period: 5, signalPeriod: 3, high, low, close }),
      CCI: () => technical.cci({ period: 14, high, low, close }),
      MFI: () => technical.mfi({ period: 14, high, low, close, volume }),
      OBV: () => technical.obv({ close, volume }),
      WMA: () => technical.wma({ period: 30, values: close }),
    },
  };
}
