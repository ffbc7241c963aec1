import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkNumbers, checkPeriods, toSeries } from '../arguments.ts';
import { BAND_OUTPUTS, type Bands } from '../outputs.ts';
import { deviations, period } from '../param-builders.ts';
import { bbands } from '../volatility/bbands.ts';

/**
 * Bollinger Bands as TradingView draws them by default: a channel around a simple average that widens as the price
 * swings.
 *
 *     middle = sma(values, period)
 *     upper = middle + nbDevUp * stddev(values, period)
 *     lower = middle - nbDevDn * stddev(values, period)
 *
 * The deviation is the population's, so it equals `BBANDS` with an `SMA`. On flat prices the three lines meet.
 */
export function bbandsTv(values: Values, period = 20, nbDevUp = 2, nbDevDn = 2): Bands {
  checkPeriods('bbandsTv', { period });
  checkNumbers('bbandsTv', { nbDevUp, nbDevDn });
  return bbands(toSeries('bbandsTv', values), period, nbDevUp, nbDevDn);
}

export const BBANDS_TV = defineIndicator({
  spec: {
    name: 'BBANDS_TV',
    description: "Bollinger Bands, by TradingView's conventions",
    category: 'TradingView',
    params: {
      period: period(20),
      nbDevUp: deviations(2, 'Standard deviations up to the upper band'),
      nbDevDn: deviations(2, 'Standard deviations down to the lower band'),
      source: param.source(),
    },
    valueType: 'PRICE',
    outputs: BAND_OUTPUTS,
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => bbandsTv(bars[params.source], params.period, params.nbDevUp, params.nbDevDn),
});
