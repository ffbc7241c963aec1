import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { toSeries } from '../arguments.ts';
import { skippingGaps } from '../kernels/gaps.ts';
import { measureCycle, SHORT_START, SHORT_WARMUP } from '../kernels/hilbert.ts';

/**
 * Dominant Cycle Period: how many bars the market's main swing takes at present, from 6 to 50, by John Ehlers'
 * Hilbert transform.
 *
 *     period = 360 / degrees that the phasor turns in a bar, limited and smoothed
 *
 * Flat prices have no cycle to measure: the value stays in that range, and means nothing.
 */
export function htDcPeriod(values: Values): Float64Array {
  return skippingGaps([toSeries('htDcPeriod', values)], (prices) =>
    measureCycle(prices, SHORT_START).period.fill(Number.NaN, 0, SHORT_WARMUP),
  );
}

export const HT_DCPERIOD = defineIndicator({
  spec: {
    name: 'HT_DCPERIOD',
    description: 'Hilbert Transform: Dominant Cycle Period',
    category: 'Cycles',
    params: { source: param.source() },
    valueType: 'NUMBER',
    warmup: () => SHORT_WARMUP,
  },
  computeSeries: (params, bars) => htDcPeriod(bars[params.source]),
});
