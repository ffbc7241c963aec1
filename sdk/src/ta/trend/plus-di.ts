import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { directionalIndicator } from '../kernels/directional.ts';
import { period } from '../param-builders.ts';

/**
 * Plus Directional Indicator: the share of recent range that was upward movement, from 0 to 100. The trend is read
 * as upward while it is above `MINUS_DI`.
 *
 *     PLUS_DI = 100 * PLUS_DM / the true range, summed in the same way
 *
 * As in TA-Lib, a period of 1 leaves out the factor of 100. Flat prices give 0.
 */
export function plusDi(bars: Pick<Bars, 'high' | 'low' | 'close'>, period = 14): Float64Array {
  checkPeriods('plusDi', { period });
  return directionalIndicator(toColumns('plusDi', bars, 'high', 'low', 'close'), period, 1);
}

export const PLUS_DI = defineIndicator({
  spec: {
    name: 'PLUS_DI',
    description: 'Plus Directional Indicator',
    category: 'Trend',
    params: { period: period(14) },
    valueType: 'NUMBER',
    warmup: (params) => params.period,
  },
  computeSeries: (params, bars) => plusDi(bars, params.period),
});
