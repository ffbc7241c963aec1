import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkNumbers, toSeries } from '../arguments.ts';
import { mesaAverages, SHORT_WARMUP } from '../kernels/hilbert.ts';

/**
 * MESA Adaptive Moving Average: jumps to the price when the market's cycle restarts, then holds. Its crossings of
 * the slower `fama` are read as changes of trend.
 *
 *     weight = max(fastLimit / degrees that the phase fell in this bar, slowLimit), or fastLimit up to 1 degree
 *     mama = previous mama + (value - previous mama) * weight
 *     fama = previous fama + (mama - previous fama) * weight / 2
 *
 * As in TA-Lib both lines start from 0, so their first values lie below the price.
 */
export function mama(values: Values, fastLimit = 0.5, slowLimit = 0.05): { mama: Float64Array; fama: Float64Array } {
  checkNumbers('mama', { fastLimit, slowLimit }, 0.01, 0.99);
  return mesaAverages(toSeries('mama', values), fastLimit, slowLimit);
}

export const MAMA = defineIndicator({
  spec: {
    name: 'MAMA',
    description: 'MESA Adaptive Moving Average',
    category: 'Averages',
    params: {
      fastLimit: param.float({ default: 0.5, min: 0.01, max: 0.99, description: 'The most that a new value weighs' }),
      slowLimit: param.float({ default: 0.05, min: 0.01, max: 0.99, description: 'The least that a new value weighs' }),
      source: param.source(),
    },
    valueType: 'PRICE',
    outputs: { mama: { label: 'MAMA' }, fama: { label: 'FAMA' } },
    warmup: () => SHORT_WARMUP,
  },
  computeSeries: (params, bars) => mama(bars[params.source], params.fastLimit, params.slowLimit),
});
