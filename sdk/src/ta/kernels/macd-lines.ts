import { newColumn } from '../../column-memory.ts';
import type { MacdLines } from '../outputs.ts';
import { skippingGaps } from './gaps.ts';
import { rollingMean } from './rolling.ts';
import { inStretches } from './stretches.ts';

/** An exponential average: the number of values in its seed, and the weight of each later one. */
export interface Smoothing {
  period: number;
  weight: number;
}

/**
 * MACD in one pass, seeded as TA-Lib does it: both averages begin on the same bar, each from the mean of the values
 * that end there, and no line shows before the signal does. It skips gaps.
 */
export function macdLines(values: Float64Array, fast: Smoothing, slow: Smoothing, signalPeriod: number): MacdLines {
  return skippingGaps([values], (prices) => {
    const lines = linesOf(prices, fast, slow, signalPeriod);
    for (const line of Object.values(lines)) line.fill(Number.NaN, 0, slow.period + signalPeriod - 2);
    return lines;
  });
}

function linesOf(prices: Float64Array, fast: Smoothing, slow: Smoothing, signalPeriod: number): MacdLines {
  const { length } = prices;
  const lines = {
    macd: newColumn(length),
    signal: newColumn(length),
    histogram: newColumn(length),
  };
  const { macd, signal, histogram } = lines;
  const start = slow.period - 1;
  if (start >= length) return lines;
  const seedOf = (period: number) =>
    rollingMean(prices.subarray(slow.period - period, slow.period), period)[period - 1];
  const fastWeight = fast.weight;
  const slowWeight = slow.weight;
  const seeds = [seedOf(fast.period), seedOf(slow.period)];
  macd[start] = signal[start] = seeds[0] - seeds[1];
  inStretches(start + 1, length, [...seeds, macd[start]], (state, from, to) => {
    let fastMean = state[0];
    let slowMean = state[1];
    let signalMean = state[2];
    for (let i = from; i < to; i++) {
      fastMean += (prices[i] - fastMean) * fastWeight;
      slowMean += (prices[i] - slowMean) * slowWeight;
      const line = fastMean - slowMean;
      // Weights of 1/2, 1/3 and so on make a running mean, which is the signal's seed.
      const weight = i - start < signalPeriod ? 1 / (i - start + 1) : 2 / (signalPeriod + 1);
      signalMean = signalMean * (1 - weight) + line * weight;
      macd[i] = line;
      signal[i] = signalMean;
      histogram[i] = line - signalMean;
    }
    state[0] = fastMean;
    state[1] = slowMean;
    state[2] = signalMean;
  });
  return lines;
}
