// Every built-in, a line a file. Its function becomes part of `ta`, and its registry entry part of the catalogue.

export * from './averages/ema.ts';
export * from './averages/sma.ts';
export * from './averages/wma.ts';
export * from './beyond.ts';
export * from './momentum/macd.ts';
export * from './momentum/rsi.ts';
export * from './patterns/index.ts';
export * from './series/arithmetic.ts';
export * from './series/calendar.ts';
export * from './series/candle.ts';
export * from './series/conditions.ts';
export * from './series/history.ts';
export * from './tradingview/atr-tv.ts';
export * from './volatility/atr.ts';
export * from './volume/obv.ts';
