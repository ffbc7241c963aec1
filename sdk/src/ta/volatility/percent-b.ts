import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkNumbers, checkPeriods, toSeries } from '../arguments.ts';
import { scaled } from '../kernels/arithmetic.ts';
import { multiplier, period } from '../param-builders.ts';
import { zscore } from '../statistics/zscore.ts';

/**
 * Bollinger %B: where the value is between the lower band (0) and the upper one (1).
 *
 *     %B = (value - lower) / (upper - lower) = 0.5 + zscore(values, period) / (2 * nbDev)
 *
 * Bands with no width give 0.5.
 */
export function percentB(values: Values, period = 20, nbDev = 2): Float64Array {
  checkPeriods('percentB', { period });
  checkNumbers('percentB', { nbDev }, 0);
  return scaled(zscore(toSeries('percentB', values), period), nbDev === 0 ? 0 : 0.5 / nbDev, 0.5);
}

export const PERCENT_B = defineIndicator({
  spec: {
    name: 'PERCENT_B',
    description: 'Bollinger %B',
    category: 'Volatility',
    params: {
      period: period(20),
      nbDev: multiplier(2, 'The distance of each band, in standard deviations'),
      source: param.source(),
    },
    valueType: 'NUMBER',
    levels: [0, 0.5, 1],
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => percentB(bars[params.source], params.period, params.nbDev),
});
