import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkChoices, checkNumbers, checkPeriods, toSeries } from '../arguments.ts';
import { averageWarmup, movingAverage } from '../kernels/averages.ts';
import { deviationBands, meanBands } from '../kernels/bands.ts';
import { MA_TYPES, type MaType } from '../ma-types.ts';
import { BAND_OUTPUTS, type Bands } from '../outputs.ts';
import { deviations, maType, period } from '../param-builders.ts';

/**
 * Bollinger Bands: a channel around an average that widens as the price swings and narrows as it calms.
 *
 *     middle = ma(values, period, maType)
 *     upper = middle + nbDevUp * stddev(values, period)
 *     lower = middle - nbDevDn * stddev(values, period)
 *
 * The deviation is the population's, about the simple mean whatever `maType` is. On flat prices the three lines
 * meet.
 */
export function bbands(values: Values, period = 20, nbDevUp = 2, nbDevDn = 2, maType: MaType = 'SMA'): Bands {
  checkPeriods('bbands', { period });
  checkNumbers('bbands', { nbDevUp, nbDevDn });
  checkChoices('bbands', { maType }, MA_TYPES);
  const series = toSeries('bbands', values);
  // The shortest means have loops of their own, which round differently.
  if (maType === 'SMA' && period > 3) return meanBands(series, period, nbDevUp, nbDevDn);
  return deviationBands(series, movingAverage(series, period, maType), period, nbDevUp, nbDevDn);
}

export const BBANDS = defineIndicator({
  spec: {
    name: 'BBANDS',
    description: 'Bollinger Bands',
    category: 'Volatility',
    params: {
      period: period(20),
      nbDevUp: deviations(2, 'Standard deviations up to the upper band'),
      nbDevDn: deviations(2, 'Standard deviations down to the lower band'),
      maType: maType('SMA'),
      source: param.source(),
    },
    valueType: 'PRICE',
    outputs: BAND_OUTPUTS,
    warmup: (params) => Math.max(params.period - 1, averageWarmup(params.period, params.maType)),
  },
  computeSeries: (params, bars) =>
    bbands(bars[params.source], params.period, params.nbDevUp, params.nbDevDn, params.maType),
});
