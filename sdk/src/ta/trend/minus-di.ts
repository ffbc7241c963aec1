import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { directionalIndicator } from '../kernels/directional.ts';
import { period } from '../param-builders.ts';

/**
 * Minus Directional Indicator: the share of recent range that was downward movement, from 0 to 100. The trend is
 * read as downward while it is above `PLUS_DI`.
 *
 *     MINUS_DI = 100 * MINUS_DM / the true range, summed in the same way
 *
 * As in TA-Lib, a period of 1 leaves out the factor of 100. Flat prices give 0.
 */
export function minusDi(bars: Pick<Bars, 'high' | 'low' | 'close'>, period = 14): Float64Array {
  checkPeriods('minusDi', { period });
  return directionalIndicator(toColumns('minusDi', bars, 'high', 'low', 'close'), period, -1);
}

export const MINUS_DI = defineIndicator({
  spec: {
    name: 'MINUS_DI',
    description: 'Minus Directional Indicator',
    category: 'Trend',
    params: { period: period(14) },
    valueType: 'NUMBER',
    warmup: (params) => params.period,
  },
  computeSeries: (params, bars) => minusDi(bars, params.period),
});
