import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkChoices, checkPeriods, toSeries } from '../arguments.ts';
import { minus } from '../kernels/arithmetic.ts';
import { averageWarmup, fastAndSlow } from '../kernels/averages.ts';
import { MA_TYPES, type MaType } from '../ma-types.ts';
import { maType, period } from '../param-builders.ts';

/**
 * Absolute Price Oscillator: how far a fast average is above a slow one, in price.
 *
 *     APO = ma(values, fastPeriod, maType) - ma(values, slowPeriod, maType)
 *
 * The shorter period is always the fast one. Flat prices give 0.
 */
export function apo(values: Values, fastPeriod = 12, slowPeriod = 26, maType: MaType = 'EMA'): Float64Array {
  checkPeriods('apo', { fastPeriod, slowPeriod });
  checkChoices('apo', { maType }, MA_TYPES);
  const { fast, slow } = fastAndSlow(toSeries('apo', values), fastPeriod, slowPeriod, maType);
  return minus(fast, slow);
}

export const APO = defineIndicator({
  spec: {
    name: 'APO',
    description: 'Absolute Price Oscillator',
    category: 'Momentum',
    params: {
      fastPeriod: period(12, 'Bars in the fast average'),
      slowPeriod: period(26, 'Bars in the slow average'),
      maType: maType('EMA'),
      source: param.source(),
    },
    valueType: 'NUMBER',
    levels: [0],
    warmup: (params) =>
      Math.max(averageWarmup(params.fastPeriod, params.maType), averageWarmup(params.slowPeriod, params.maType)),
  },
  computeSeries: (params, bars) => apo(bars[params.source], params.fastPeriod, params.slowPeriod, params.maType),
});
