import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { rollingMax, rollingMin } from '../kernels/extremes.ts';
import { midway } from '../kernels/prices.ts';
import { BAND_OUTPUTS, type Bands } from '../outputs.ts';
import { period } from '../param-builders.ts';

/**
 * Donchian Channels: the highest high and the lowest low of recent bars.
 *
 *     upper = highest(high, period)
 *     lower = lowest(low, period)
 *     middle = (upper + lower) / 2
 *
 * The current bar is included, so test a breakout against `ta.lag(upper)`.
 */
export function donchian(bars: Pick<Bars, 'high' | 'low'>, period = 20): Bands {
  checkPeriods('donchian', { period });
  const { high, low } = toColumns('donchian', bars, 'high', 'low');
  const upper = rollingMax(high, period);
  const lower = rollingMin(low, period);
  return { upper, middle: midway(upper, lower), lower };
}

export const DONCHIAN = defineIndicator({
  spec: {
    name: 'DONCHIAN',
    description: 'Donchian Channels',
    category: 'Volatility',
    params: { period: period(20) },
    valueType: 'PRICE',
    outputs: BAND_OUTPUTS,
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => donchian(bars, params.period),
});
