import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { minus, ratio } from '../kernels/arithmetic.ts';
import { rollingMax, rollingMin } from '../kernels/extremes.ts';
import { period } from '../param-builders.ts';

/**
 * Williams %R: how far the close is below the recent high, from 0 (at the high) to -100 (at the low).
 *
 *     WILLR = 100 * (close - max(high, period)) / (max(high, period) - min(low, period))
 *
 * A window with no range gives 0.
 */
export function willR(bars: Pick<Bars, 'high' | 'low' | 'close'>, period = 14): Float64Array {
  checkPeriods('willR', { period });
  const { high, low, close } = toColumns('willR', bars, 'high', 'low', 'close');
  const highest = rollingMax(high, period);
  return ratio(minus(close, highest), minus(highest, rollingMin(low, period)), { whenZero: 0, times: 100 });
}

export const WILLR = defineIndicator({
  spec: {
    name: 'WILLR',
    description: 'Williams %R',
    category: 'Momentum',
    params: { period: period(14) },
    valueType: 'NUMBER',
    levels: [-80, -20],
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => willR(bars, params.period),
});
