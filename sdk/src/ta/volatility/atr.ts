import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { averageTrueRange } from '../kernels/true-range.ts';
import { period } from '../param-builders.ts';

/**
 * Average True Range: how far the price typically moves in one bar, jumps between bars included.
 *
 *     ATR = wilder(true range, period)
 *
 * The first bar has no true range. Flat prices give 0.
 */
export function atr(bars: Pick<Bars, 'high' | 'low' | 'close'>, period = 14): Float64Array {
  checkPeriods('atr', { period });
  return averageTrueRange(toColumns('atr', bars, 'high', 'low', 'close'), period, false);
}

export const ATR = defineIndicator({
  spec: {
    name: 'ATR',
    description: 'Average True Range',
    category: 'Volatility',
    params: { period: period(14) },
    valueType: 'NUMBER',
    warmup: (params) => params.period,
  },
  computeSeries: (params, bars) => atr(bars, params.period),
});
