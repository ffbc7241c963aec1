import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { ratio } from '../kernels/arithmetic.ts';
import { averageTrueRange } from '../kernels/true-range.ts';
import { period } from '../param-builders.ts';

/**
 * Normalized Average True Range: the typical move of one bar as a percentage of the price, so that symbols compare.
 *
 *     NATR = 100 * atr(period) / close
 *
 * Flat prices and a close of 0 give 0. A period of 1 follows the formula too, where TA-Lib gives the bare true
 * range.
 */
export function natr(bars: Pick<Bars, 'high' | 'low' | 'close'>, period = 14): Float64Array {
  checkPeriods('natr', { period });
  const columns = toColumns('natr', bars, 'high', 'low', 'close');
  return ratio(averageTrueRange(columns, period, false), columns.close, { whenZero: 0, times: 100 });
}

export const NATR = defineIndicator({
  spec: {
    name: 'NATR',
    description: 'Normalized Average True Range',
    category: 'Volatility',
    params: { period: period(14) },
    valueType: 'NUMBER',
    warmup: (params) => params.period,
  },
  computeSeries: (params, bars) => natr(bars, params.period),
});
