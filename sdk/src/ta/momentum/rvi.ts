import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { minus, ratio } from '../kernels/arithmetic.ts';
import { rollingMean, rollingSum } from '../kernels/rolling.ts';
import { period } from '../param-builders.ts';

/**
 * Relative Vigor Index: how much of their range recent bars gained from open to close, from -1 to 1.
 *
 *     smooth(x) = the mean of the last four x, weighted 1, 2, 2, 1
 *     rvi = sum(smooth(close - open), period) / sum(smooth(high - low), period)
 *     signal = smooth(rvi)
 *
 * A window with no range gives 0.
 */
export function rvi(
  bars: Pick<Bars, 'open' | 'high' | 'low' | 'close'>,
  period = 10,
): Record<'rvi' | 'signal', Float64Array> {
  checkPeriods('rvi', { period });
  const { open, high, low, close } = toColumns('rvi', bars, 'open', 'high', 'low', 'close');
  const gained = rollingSum(smooth(minus(close, open)), period);
  const line = ratio(gained, rollingSum(smooth(minus(high, low)), period), { whenZero: 0 });
  return { rvi: line, signal: smooth(line) };
}

/** A mean of 2 over a mean of 3 has the weights 1, 2, 2, 1. */
function smooth(values: Float64Array): Float64Array {
  return rollingMean(rollingMean(values, 3), 2);
}

export const RVI = defineIndicator({
  spec: {
    name: 'RVI',
    description: 'Relative Vigor Index',
    category: 'Momentum',
    params: { period: period(10) },
    valueType: 'NUMBER',
    outputs: { rvi: { label: 'RVI' }, signal: { label: 'Signal' } },
    levels: [0],
    warmup: (params) => params.period + 5,
  },
  computeSeries: (params, bars) => rvi(bars, params.period),
});
