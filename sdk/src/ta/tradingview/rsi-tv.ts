import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { relativeStrength } from '../kernels/relative-strength.ts';
import { period } from '../param-builders.ts';

/**
 * Relative Strength Index as TradingView seeds it: how much of the recent movement was upward, from 0 to 100.
 *
 *     RSI = 100 * wilder(gain, period) / wilder(gain + loss, period)
 *
 * TradingView and TA-Lib seed it alike, so it equals `RSI`. Prices that have never moved give 50.
 */
export function rsiTv(values: Values, period = 14): Float64Array {
  checkPeriods('rsiTv', { period });
  return relativeStrength(toSeries('rsiTv', values), period);
}

export const RSI_TV = defineIndicator({
  spec: {
    name: 'RSI_TV',
    description: "Relative Strength Index, by TradingView's conventions",
    category: 'TradingView',
    params: { period: period(14), source: param.source() },
    valueType: 'NUMBER',
    levels: [30, 70],
    warmup: (params) => params.period,
  },
  computeSeries: (params, bars) => rsiTv(bars[params.source], params.period),
});
