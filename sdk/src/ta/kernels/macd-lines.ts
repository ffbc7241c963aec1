import type { MacdLines } from '../outputs.ts';
import { blank, firstValue } from './gaps.ts';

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
  const { length } = values;
  const seeded = slow.period + signalPeriod - 1;
  const start = firstValue(values, seeded - 1);
  const macd = blank(length, start);
  const signal = blank(length, start);
  const histogram = blank(length, start);
  const fastWeight = fast.weight;
  const slowWeight = slow.weight;
  const signalWeight = 2 / (signalPeriod + 1);
  let fastMean = 0;
  let slowMean = 0;
  let signalMean = 0;
  let count = 0;
  for (let i = 0; i < length; i++) {
    const value = values[i];
    if (!Number.isFinite(value)) {
      macd[i] = signal[i] = histogram[i] = Number.NaN;
      continue;
    }
    // A weight of 1 / count makes a running mean, which is the seed.
    if (++count > slow.period) {
      fastMean += (value - fastMean) * fastWeight;
      slowMean += (value - slowMean) * slowWeight;
    } else {
      slowMean += (value - slowMean) / count;
      if (count > slow.period - fast.period) fastMean += (value - fastMean) / (count - slow.period + fast.period);
      if (count < slow.period) continue;
    }
    const line = fastMean - slowMean;
    if (signalPeriod === 1) signalMean = line;
    else signalMean += (line - signalMean) * (count > seeded ? signalWeight : 1 / (count - slow.period + 1));
    if (count < seeded) continue;
    macd[i] = line;
    signal[i] = signalMean;
    histogram[i] = line - signalMean;
  }
  return { macd, signal, histogram };
}
