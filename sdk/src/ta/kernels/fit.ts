import { rollingSlope, rollingVariance } from './rolling.ts';

/** The population variance of each window, and the part of it that the window's least-squares line explains. */
export function rollingFit(values: Float64Array, period: number): Record<'variance' | 'explained', Float64Array> {
  const variance = rollingVariance(values, period);
  const explained = rollingSlope(values, period);
  const varianceOfTime = (period * period - 1) / 12;
  // Rounding can put a perfect line's share just above the whole.
  for (let i = 0; i < explained.length; i++)
    explained[i] = Math.min(explained[i] * explained[i] * varianceOfTime, variance[i]);
  return { variance, explained };
}
