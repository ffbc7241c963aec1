import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { scaled } from '../kernels/arithmetic.ts';
import { relativeStrength } from '../kernels/relative-strength.ts';
import { period } from '../param-builders.ts';

/**
 * Chande Momentum Oscillator: net movement as a share of all movement, from -100 to 100.
 *
 *     CMO = 100 * wilder(gain - loss, period) / wilder(gain + loss, period)
 *
 * This is TA-Lib's form, with Wilder's smoothing, and equals 2 * RSI - 100. Prices that have never moved give 0.
 */
export function cmo(values: Values, period = 14): Float64Array {
  checkPeriods('cmo', { period });
  return scaled(relativeStrength(toSeries('cmo', values), period), 2, -100);
}

export const CMO = defineIndicator({
  spec: {
    name: 'CMO',
    description: 'Chande Momentum Oscillator',
    category: 'Momentum',
    params: { period: period(14), source: param.source() },
    valueType: 'NUMBER',
    levels: [-50, 50],
    warmup: (params) => params.period,
  },
  computeSeries: (params, bars) => cmo(bars[params.source], params.period),
});
