import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { toSeries } from '../arguments.ts';
import { skippingGaps } from '../kernels/gaps.ts';
import { measureCycle, SHORT_START, SHORT_WARMUP } from '../kernels/hilbert.ts';

/**
 * Phasor Components: the price's cycle as a point that goes round a circle. The two lines cross near its turns.
 *
 *     inPhase = the smoothed, detrended price of 3 bars ago
 *     quadrature = the same, shifted by a quarter of a cycle
 *
 * Flat prices give 0.
 */
export function htPhasor(values: Values): { inPhase: Float64Array; quadrature: Float64Array } {
  return skippingGaps([toSeries('htPhasor', values)], (prices) => {
    const { inPhase, quadrature } = measureCycle(prices, SHORT_START);
    return {
      inPhase: inPhase.fill(Number.NaN, 0, SHORT_WARMUP),
      quadrature: quadrature.fill(Number.NaN, 0, SHORT_WARMUP),
    };
  });
}

export const HT_PHASOR = defineIndicator({
  spec: {
    name: 'HT_PHASOR',
    description: 'Hilbert Transform: Phasor Components',
    category: 'Cycles',
    params: { source: param.source() },
    valueType: 'NUMBER',
    outputs: { inPhase: { label: 'In phase' }, quadrature: { label: 'Quadrature' } },
    levels: [0],
    warmup: () => SHORT_WARMUP,
  },
  computeSeries: (params, bars) => htPhasor(bars[params.source]),
});
