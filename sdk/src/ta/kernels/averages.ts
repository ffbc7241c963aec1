import { copyOf, newColumn } from '../../column-memory.ts';
import type { MaType } from '../ma-types.ts';
import { changes, minus, plus } from './arithmetic.ts';
import { blank, firstValue, skippingGaps } from './gaps.ts';
import { mesaAverages, SHORT_WARMUP } from './hilbert.ts';
import { magnitudes } from './magnitudes.ts';
import { rollingMean, rollingSum, rollingWeightedMean } from './rolling.ts';
import { exponentialMean } from './smoothing.ts';

interface Average {
  of(values: Float64Array, period: number): Float64Array;
  warmup(period: number): number;
}

const oneWindow = (period: number) => period - 1;

const AVERAGES: Readonly<Record<MaType, Average>> = {
  SMA: { of: rollingMean, warmup: oneWindow },
  EMA: { of: exponentialMean, warmup: oneWindow },
  WMA: { of: rollingWeightedMean, warmup: oneWindow },
  DEMA: { of: doubleExponentialMean, warmup: (period) => 2 * (period - 1) },
  TEMA: { of: tripleExponentialMean, warmup: (period) => 3 * (period - 1) },
  TRIMA: { of: triangularMean, warmup: oneWindow },
  KAMA: { of: adaptiveMean, warmup: (period) => period },
  MAMA: { of: (values) => mesaAverages(values, 0.5, 0.05).mama, warmup: () => SHORT_WARMUP },
  T3: { of: (values, period) => tillsonMean(values, period, 0.7), warmup: (period) => 6 * (period - 1) },
};

/** A moving average of any kind. Whatever the kind, a period of 1 gives the values themselves. */
export function movingAverage(values: Float64Array, period: number, type: MaType): Float64Array {
  return period === 1 ? copyOf(values) : AVERAGES[type].of(values, period);
}

/** The index of the first value of `movingAverage`. */
export function averageWarmup(period: number, type: MaType): number {
  return period === 1 ? 0 : AVERAGES[type].warmup(period);
}

/** A moving average that ignores just so many early values that its warm-up takes `warmup` bars. */
export function delayedAverage(values: Float64Array, period: number, type: MaType, warmup: number): Float64Array {
  const start = firstValue(values, warmup - averageWarmup(period, type));
  return movingAverage(copyOf(values).fill(Number.NaN, 0, start), period, type);
}

/** Two averages of one kind. The shorter period is the fast one, in whichever order they come. */
export function fastAndSlow(
  values: Float64Array,
  period: number,
  otherPeriod: number,
  type: MaType,
): { fast: Float64Array; slow: Float64Array } {
  return {
    fast: movingAverage(values, Math.min(period, otherPeriod), type),
    slow: movingAverage(values, Math.max(period, otherPeriod), type),
  };
}

/** The exponential average of the values, the average of that, and so on. */
export function repeatedMeans(values: Float64Array, period: number, count: number): Float64Array[] {
  const means = [exponentialMean(values, period)];
  while (means.length < count) means.push(exponentialMean(means[means.length - 1], period));
  return means;
}

export function doubleExponentialMean(values: Float64Array, period: number): Float64Array {
  const [once, twice] = repeatedMeans(values, period, 2);
  return plus(once, minus(once, twice));
}

export function tripleExponentialMean(values: Float64Array, period: number): Float64Array {
  const [once, twice, thrice] = repeatedMeans(values, period, 3);
  return plus(thrice, minus(once, twice), 3);
}

export function triangularMean(values: Float64Array, period: number): Float64Array {
  return rollingMean(rollingMean(values, Math.ceil(period / 2)), Math.floor(period / 2) + 1);
}

export function tillsonMean(values: Float64Array, period: number, v: number): Float64Array {
  const [, , e3, e4, e5, e6] = repeatedMeans(values, period, 6);
  const means = newColumn(values.length);
  // The four weights add up to 1, so the averages are measured from e3, which keeps a flat series flat.
  const w4 = -3 * v * (1 + v) ** 2;
  const w5 = 3 * v * v * (1 + v);
  const w6 = -(v ** 3);
  for (let i = 0; i < means.length; i++)
    means[i] = e3[i] + w4 * (e4[i] - e3[i]) + w5 * (e5[i] - e3[i]) + w6 * (e6[i] - e3[i]);
  return means;
}

const FASTEST = 2 / (2 + 1);
const SLOWEST = 2 / (30 + 1);

/** Kaufman's average. */
export function adaptiveMean(values: Float64Array, period: number): Float64Array {
  return skippingGaps([values], (prices) => {
    const paths = rollingSum(magnitudes(changes(prices)), period);
    const means = blank(prices.length, period);
    let mean = prices[period - 1];
    for (let i = period; i < prices.length; i++) {
      const efficiency = paths[i] === 0 ? 1 : Math.abs(prices[i] - prices[i - period]) / paths[i];
      const speed = SLOWEST + efficiency * (FASTEST - SLOWEST);
      mean += (prices[i] - mean) * speed * speed;
      means[i] = mean;
    }
    return means;
  });
}
