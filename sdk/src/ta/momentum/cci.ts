import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { minus, ratio } from '../kernels/arithmetic.ts';
import { rollingMeanDeviation } from '../kernels/mean-deviation.ts';
import { typicalPrices } from '../kernels/prices.ts';
import { rollingMean } from '../kernels/rolling.ts';
import { period } from '../param-builders.ts';

/**
 * Commodity Channel Index: how unusual the price is against its recent average. Beyond 100 either way is read as a
 * strong move.
 *
 *     CCI = (typical price - sma(typical price, period)) / (0.015 * avgDev(typical price, period))
 *
 * A flat window gives 0. Its time grows with the period.
 */
export function cci(bars: Pick<Bars, 'high' | 'low' | 'close'>, period = 14): Float64Array {
  checkPeriods('cci', { period });
  const prices = typicalPrices(toColumns('cci', bars, 'high', 'low', 'close'));
  const means = rollingMean(prices, period);
  return ratio(minus(prices, means), rollingMeanDeviation(prices, means, period), { whenZero: 0, times: 1 / 0.015 });
}

export const CCI = defineIndicator({
  spec: {
    name: 'CCI',
    description: 'Commodity Channel Index',
    category: 'Momentum',
    params: { period: period(14) },
    valueType: 'NUMBER',
    levels: [-100, 100],
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => cci(bars, params.period),
});
