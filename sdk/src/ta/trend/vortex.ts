import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { lagged, minus, ratio } from '../kernels/arithmetic.ts';
import { magnitudes } from '../kernels/magnitudes.ts';
import { rollingSum } from '../kernels/rolling.ts';
import { trueRanges } from '../kernels/true-range.ts';
import { period } from '../param-builders.ts';

/**
 * Vortex Indicator: the strength of upward and of downward movement, each around 1. The higher line names the trend.
 *
 *     plus = sum(|high - previous low|, period) / sum(true range, period)
 *     minus = sum(|low - previous high|, period) / sum(true range, period)
 *
 * A window with no range gives 1 for both.
 */
export function vortex(
  bars: Pick<Bars, 'high' | 'low' | 'close'>,
  period = 14,
): Record<'plus' | 'minus', Float64Array> {
  checkPeriods('vortex', { period });
  const { high, low, close } = toColumns('vortex', bars, 'high', 'low', 'close');
  const travel = rollingSum(trueRanges({ high, low, close }), period);
  const line = (to: Float64Array, from: Float64Array) =>
    ratio(rollingSum(magnitudes(minus(to, lagged(from, 1))), period), travel, { whenZero: 1 });
  return { plus: line(high, low), minus: line(low, high) };
}

export const VORTEX = defineIndicator({
  spec: {
    name: 'VORTEX',
    description: 'Vortex Indicator',
    category: 'Trend',
    params: { period: period(14) },
    valueType: 'NUMBER',
    outputs: { plus: { label: 'VI+' }, minus: { label: 'VI-' } },
    levels: [1],
    warmup: (params) => params.period,
  },
  computeSeries: (params, bars) => vortex(bars, params.period),
});
