import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { rollingCountBelow } from '../kernels/order.ts';
import { period } from '../param-builders.ts';

/**
 * Percent Rank: how many percent of the earlier values this one matches or beats, from 0 to 100.
 *
 *     PERCENT_RANK = 100 * count(of the `period` values before, those at or below this one) / period
 *
 * Equal values count, as on TradingView, so a flat window gives 100.
 */
export function percentRank(values: Values, period = 20): Float64Array {
  checkPeriods('percentRank', { period });
  const counts = rollingCountBelow(toSeries('percentRank', values), period + 1, 1);
  for (let i = 0; i < counts.length; i++) counts[i] = (100 * counts[i]) / period;
  return counts;
}

export const PERCENT_RANK = defineIndicator({
  spec: {
    name: 'PERCENT_RANK',
    description: 'Percent Rank',
    category: 'Statistics',
    params: { period: period(20), source: param.source() },
    valueType: 'NUMBER',
    levels: [20, 80],
    warmup: (params) => params.period,
  },
  computeSeries: (params, bars) => percentRank(bars[params.source], params.period),
});
