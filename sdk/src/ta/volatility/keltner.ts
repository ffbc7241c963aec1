import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkNumbers, checkPeriods, toColumns } from '../arguments.ts';
import { plus } from '../kernels/arithmetic.ts';
import { exponentialMean } from '../kernels/smoothing.ts';
import { averageTrueRange } from '../kernels/true-range.ts';
import { BAND_OUTPUTS, type Bands } from '../outputs.ts';
import { multiplier, period } from '../param-builders.ts';

/**
 * Keltner Channels: bands a few average true ranges from an average of the close. A close outside them is read as
 * a strong move.
 *
 *     middle = ema(close, period)
 *     upper, lower = middle ± multiplier * ATR(atrPeriod)
 *
 * The average true range is `ATR_TV`. On flat prices the three lines meet.
 */
export function keltner(
  bars: Pick<Bars, 'high' | 'low' | 'close'>,
  period = 20,
  multiplier = 2,
  atrPeriod = 10,
): Bands {
  checkPeriods('keltner', { period, atrPeriod });
  checkNumbers('keltner', { multiplier }, 0);
  const columns = toColumns('keltner', bars, 'high', 'low', 'close');
  const middle = exponentialMean(columns.close, period);
  const range = averageTrueRange(columns, atrPeriod, true);
  return { upper: plus(middle, range, multiplier), middle, lower: plus(middle, range, -multiplier) };
}

export const KELTNER = defineIndicator({
  spec: {
    name: 'KELTNER',
    description: 'Keltner Channels',
    category: 'Volatility',
    params: {
      period: period(20, 'Bars in the middle line'),
      multiplier: multiplier(2, 'The distance of each band, in average true ranges'),
      atrPeriod: period(10, 'Bars in the average true range'),
    },
    valueType: 'PRICE',
    outputs: BAND_OUTPUTS,
    warmup: (params) => Math.max(params.period, params.atrPeriod) - 1,
  },
  computeSeries: (params, bars) => keltner(bars, params.period, params.multiplier, params.atrPeriod),
});
