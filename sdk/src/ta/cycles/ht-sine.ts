import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { toSeries } from '../arguments.ts';
import { sineWaves } from '../kernels/dominant-cycle.ts';
import { LONG_WARMUP } from '../kernels/hilbert.ts';
import { htDcPhase } from './ht-dcphase.ts';

/**
 * Sine Wave: the market's main swing as a clean wave. The lines cross shortly before its turns, and run side by
 * side in a trend.
 *
 *     sine = sin(dominant cycle phase)
 *     leadSine = sin(dominant cycle phase + 45 degrees)
 *
 * Flat prices leave both where they are.
 */
export function htSine(values: Values): { sine: Float64Array; leadSine: Float64Array } {
  return sineWaves(htDcPhase(toSeries('htSine', values)));
}

export const HT_SINE = defineIndicator({
  spec: {
    name: 'HT_SINE',
    description: 'Hilbert Transform: Sine Wave',
    category: 'Cycles',
    params: { source: param.source() },
    valueType: 'NUMBER',
    outputs: { sine: { label: 'Sine' }, leadSine: { label: 'Lead sine' } },
    levels: [0],
    warmup: () => LONG_WARMUP,
  },
  computeSeries: (params, bars) => htSine(bars[params.source]),
});
