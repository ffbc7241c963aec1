import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { rollingRatio } from '../kernels/rolling.ts';
import { period } from '../param-builders.ts';
import { mfv } from './mfv.ts';

/**
 * Chaikin Money Flow: whether recent volume came on closes near the high (toward 1) or near the low (toward -1).
 *
 *     CMF = sum(money flow volume, period) / sum(volume, period)
 *
 * It is 0 where nothing traded in the window.
 */
export function cmf(bars: Pick<Bars, 'high' | 'low' | 'close' | 'volume'>, period = 20): Float64Array {
  checkPeriods('cmf', { period });
  const columns = toColumns('cmf', bars, 'high', 'low', 'close', 'volume');
  return rollingRatio(mfv(columns), columns.volume, period, { whenZero: 0 });
}

export const CMF = defineIndicator({
  spec: {
    name: 'CMF',
    description: 'Chaikin Money Flow',
    category: 'Volume',
    params: { period: period(20) },
    valueType: 'NUMBER',
    levels: [0],
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => cmf(bars, params.period),
});
