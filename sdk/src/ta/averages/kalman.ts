import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkNumbers, toSeries } from '../arguments.ts';
import { skippingGaps } from '../kernels/gaps.ts';

/**
 * Kalman Filter: the best estimate of a level that wanders at random and is seen through noise. Only the ratio
 * of the two noises matters: the more of it is `processNoise`, the closer the estimate follows the values.
 *
 *     doubt = previous variance + processNoise
 *     gain = doubt / (doubt + measurementNoise)
 *     estimate = previous estimate + gain * (value - previous estimate)
 *     variance = gain * measurementNoise
 *
 * It starts from the first value. With no measurement noise it gives the values themselves.
 */
export function kalman(values: Values, processNoise = 0.01, measurementNoise = 1): Float64Array {
  checkNumbers('kalman', { processNoise, measurementNoise }, 0);
  return skippingGaps([toSeries('kalman', values)], (series) => {
    const estimates = series.slice();
    if (measurementNoise === 0) return estimates;
    // Variances are in units of the measurement noise, which makes each bar's variance equal to its gain.
    const wander = processNoise / measurementNoise;
    let gain = 1;
    for (let i = 1; i < series.length; i++) {
      gain = 1 / (1 + 1 / (gain + wander));
      estimates[i] = estimates[i - 1] + gain * (series[i] - estimates[i - 1]);
    }
    return estimates;
  });
}

export const KALMAN = defineIndicator({
  spec: {
    name: 'KALMAN',
    description: 'Kalman Filter',
    category: 'Averages',
    params: {
      processNoise: param.float({ default: 0.01, min: 0, description: "The variance of the level's move in one bar" }),
      measurementNoise: param.float({ default: 1, min: 0, description: 'The variance of a value around the level' }),
      source: param.source(),
    },
    valueType: 'PRICE',
    warmup: () => 0,
  },
  computeSeries: (params, bars) => kalman(bars[params.source], params.processNoise, params.measurementNoise),
});
