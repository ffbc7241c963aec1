import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { ageOfExtreme } from '../kernels/extremes.ts';
import { period } from '../param-builders.ts';

/**
 * Aroon: how fresh the latest high and low are, from 100 (this bar) to 0 (`period` bars ago).
 *
 *     up = 100 * (period - bars since the highest high of period + 1 bars) / period
 *     down = 100 * (period - bars since the lowest low of period + 1 bars) / period
 *
 * Of equal extremes the latest counts, so flat prices give 100 for both.
 */
export function aroon(bars: Pick<Bars, 'high' | 'low'>, period = 14): { down: Float64Array; up: Float64Array } {
  checkPeriods('aroon', { period });
  const { high, low } = toColumns('aroon', bars, 'high', 'low');
  const freshness = (ages: Float64Array) => ages.map((age) => (100 * (period - age)) / period);
  return { down: freshness(ageOfExtreme(low, period + 1, -1)), up: freshness(ageOfExtreme(high, period + 1, 1)) };
}

export const AROON = defineIndicator({
  spec: {
    name: 'AROON',
    description: 'Aroon',
    category: 'Trend',
    params: { period: period(14) },
    valueType: 'NUMBER',
    outputs: { down: { label: 'Down' }, up: { label: 'Up' } },
    levels: [30, 70],
    warmup: (params) => params.period,
  },
  computeSeries: (params, bars) => aroon(bars, params.period),
});
