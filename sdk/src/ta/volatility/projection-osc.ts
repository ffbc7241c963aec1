import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { minus, ratio } from '../kernels/arithmetic.ts';
import { rollingProjection } from '../kernels/projection.ts';
import { period } from '../param-builders.ts';

/**
 * Projection Oscillator: Widner's stochastic that allows for the trend, from 0 at the lower projection band to 100
 * at the upper one.
 *
 *     upper = the highest of (high k bars ago + k * slope(high, period)), for k below period
 *     lower = the lowest of (low k bars ago + k * slope(low, period))
 *     PROJECTION_OSC = 100 * (close - lower) / (upper - lower)
 *
 * Bands with no width give 50.
 */
export function projectionOsc(bars: Pick<Bars, 'high' | 'low' | 'close'>, period = 14): Float64Array {
  checkPeriods('projectionOsc', { period });
  const { high, low, close } = toColumns('projectionOsc', bars, 'high', 'low', 'close');
  const lower = rollingProjection(low, period, -1);
  return ratio(minus(close, lower), minus(rollingProjection(high, period, 1), lower), { whenZero: 50, times: 100 });
}

export const PROJECTION_OSC = defineIndicator({
  spec: {
    name: 'PROJECTION_OSC',
    description: 'Projection Oscillator',
    category: 'Volatility',
    params: { period: period(14) },
    valueType: 'NUMBER',
    levels: [20, 80],
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => projectionOsc(bars, params.period),
});
