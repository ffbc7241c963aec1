import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { toSeries } from '../arguments.ts';
import { cyclePhases } from '../kernels/dominant-cycle.ts';
import { skippingGaps } from '../kernels/gaps.ts';
import { LONG_START, LONG_WARMUP, measureCycle } from '../kernels/hilbert.ts';

/**
 * Dominant Cycle Phase: how far through its main swing the market is, from -45 to 315 degrees. It climbs steadily
 * in a cycling market and stalls in a trend.
 *
 *     phase = the angle of the smoothed price's Fourier term at the dominant period, plus 90 + 360 / period
 *
 * Flat prices leave it where it is.
 */
export function htDcPhase(values: Values): Float64Array {
  return skippingGaps([toSeries('htDcPhase', values)], (prices) =>
    cyclePhases(measureCycle(prices, LONG_START)).fill(Number.NaN, 0, LONG_WARMUP),
  );
}

export const HT_DCPHASE = defineIndicator({
  spec: {
    name: 'HT_DCPHASE',
    description: 'Hilbert Transform: Dominant Cycle Phase',
    category: 'Cycles',
    params: { source: param.source() },
    valueType: 'NUMBER',
    warmup: () => LONG_WARMUP,
  },
  computeSeries: (params, bars) => htDcPhase(bars[params.source]),
});
