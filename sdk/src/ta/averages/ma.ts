import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkChoices, checkPeriods, toSeries } from '../arguments.ts';
import { averageWarmup, movingAverage } from '../kernels/averages.ts';
import { MA_TYPES, type MaType } from '../ma-types.ts';
import { maType, period } from '../param-builders.ts';

/**
 * Moving Average: any of the nine kinds, chosen by name.
 *
 *     MA = maType(values, period)
 *
 * A period of 1 gives the values themselves. `MAMA` otherwise ignores the period, and it and `T3` take their other
 * params at the defaults.
 */
export function ma(values: Values, period = 30, maType: MaType = 'SMA'): Float64Array {
  checkPeriods('ma', { period });
  checkChoices('ma', { maType }, MA_TYPES);
  return movingAverage(toSeries('ma', values), period, maType);
}

export const MA = defineIndicator({
  spec: {
    name: 'MA',
    description: 'Moving Average of any kind',
    category: 'Averages',
    params: { period: period(30), maType: maType('SMA'), source: param.source() },
    valueType: 'PRICE',
    warmup: (params) => averageWarmup(params.period, params.maType),
  },
  computeSeries: (params, bars) => ma(bars[params.source], params.period, params.maType),
});
