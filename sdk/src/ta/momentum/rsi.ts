import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { relativeStrength } from '../kernels/relative-strength.ts';
import { period } from '../param-builders.ts';

/**
 * Relative Strength Index: how much of the recent movement was upward, from 0 to 100. Above 70 is read as
 * overbought and below 30 as oversold.
 *
 *     RSI = 100 * wilder(gain, period) / wilder(gain + loss, period)
 *
 * Prices that have never moved give 50, where TA-Lib gives 0.
 */
export function rsi(values: Values, period = 14): Float64Array {
  checkPeriods('rsi', { period });
  return relativeStrength(toSeries('rsi', values), period);
}

export const RSI = defineIndicator({
  spec: {
    name: 'RSI',
    description: 'Relative Strength Index',
    category: 'Momentum',
    params: { period: period(14), source: param.source() },
    valueType: 'NUMBER',
    levels: [30, 70],
    warmup: (params) => params.period,
  },
  computeSeries: (params, bars) => rsi(bars[params.source], params.period),
});
