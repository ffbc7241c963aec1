import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { averageTrueRange } from '../kernels/true-range.ts';
import { period } from '../param-builders.ts';

/**
 * Average True Range as TradingView seeds it: how far the price typically moves in one bar.
 *
 *     ATR = wilder(true range, period)
 *
 * The first bar's true range is its high minus its low, so this starts one bar before `ATR`. Flat prices give 0.
 */
export function atrTv(bars: Pick<Bars, 'high' | 'low' | 'close'>, period = 14): Float64Array {
  checkPeriods('atrTv', { period });
  return averageTrueRange(toColumns('atrTv', bars, 'high', 'low', 'close'), period, true);
}

export const ATR_TV = defineIndicator({
  spec: {
    name: 'ATR_TV',
    description: "Average True Range, by TradingView's conventions",
    category: 'TradingView',
    params: { period: period(14) },
    valueType: 'NUMBER',
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => atrTv(bars, params.period),
});
