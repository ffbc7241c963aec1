import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkNumbers, checkPeriods, toSeries } from '../arguments.ts';
import { scaled } from '../kernels/arithmetic.ts';
import { blank } from '../kernels/gaps.ts';
import { fraction, multiplier, period } from '../param-builders.ts';

/**
 * Arnaud Legoux Moving Average: an average with bell-shaped weights. `offset` moves the peak from the oldest
 * value (0) to the newest (1), trading smoothness for speed, and a larger `sigma` narrows the bell.
 *
 *     weight(k) = exp(-((k - offset * (period - 1)) * sigma / period)^2 / 2), with k = 0 for the oldest
 *     ALMA = sum(weight * value) / sum(weight)
 *
 * Its time grows with the period, since these weights have no rolling form.
 */
export function alma(values: Values, period = 9, offset = 0.85, sigma = 6): Float64Array {
  checkPeriods('alma', { period });
  checkNumbers('alma', { offset }, 0, 1);
  checkNumbers('alma', { sigma }, 0, 1000);
  const series = toSeries('alma', values);
  const means = blank(series.length);
  if (period > series.length) return means;

  const weights = bellWeights(period, offset, sigma);
  for (let i = period - 1; i < series.length; i++) {
    // Measured from the newest value, so that flat prices stay exactly flat.
    let lean = 0;
    for (let k = 0, j = i - period + 1; k < period; k++, j++) lean += weights[k] * (series[j] - series[i]);
    means[i] = series[i] + lean;
  }
  return means;
}

function bellWeights(period: number, offset: number, sigma: number): Float64Array {
  const peak = offset * (period - 1);
  const exponent = (k: number) => (((k - peak) * sigma) / period) ** 2 / 2;
  // Relative to the largest weight, or a narrow bell between two bars would round them all to 0.
  const least = exponent(Math.round(peak));
  const weights = Float64Array.from({ length: period }, (_, k) => Math.exp(least - exponent(k)));
  return scaled(weights, 1 / weights.reduce((total, weight) => total + weight));
}

export const ALMA = defineIndicator({
  spec: {
    name: 'ALMA',
    description: 'Arnaud Legoux Moving Average',
    category: 'Averages',
    params: {
      period: period(9),
      offset: fraction(0.85, 'Where the weights peak, from the oldest bar (0) to the newest (1)'),
      sigma: multiplier(6, 'How narrow the bell of weights is'),
      source: param.source(),
    },
    valueType: 'PRICE',
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => alma(bars[params.source], params.period, params.offset, params.sigma),
});
