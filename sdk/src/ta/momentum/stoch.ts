import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkChoices, checkPeriods, toColumns } from '../arguments.ts';
import { averageWarmup, movingAverage } from '../kernels/averages.ts';
import { rawStochastic, withPercentD } from '../kernels/stochastic.ts';
import { MA_TYPES, type MaType } from '../ma-types.ts';
import { STOCHASTIC_OUTPUTS, type StochasticLines } from '../outputs.ts';
import { maType, period } from '../param-builders.ts';

/**
 * Stochastic Oscillator: where the close lies in the recent range, smoothed, from 0 to 100. Above 80 is read as
 * overbought and below 20 as oversold.
 *
 *     raw = 100 * (close - min(low, fastKPeriod)) / (max(high, fastKPeriod) - min(low, fastKPeriod))
 *     k = ma(raw, slowKPeriod, slowKMaType)
 *     d = ma(k, slowDPeriod, slowDMaType)
 *
 * Both lines start together. A window with no range gives 0.
 */
export function stoch(
  bars: Pick<Bars, 'high' | 'low' | 'close'>,
  fastKPeriod = 5,
  slowKPeriod = 3,
  slowKMaType: MaType = 'SMA',
  slowDPeriod = 3,
  slowDMaType: MaType = 'SMA',
): StochasticLines {
  checkPeriods('stoch', { fastKPeriod, slowKPeriod, slowDPeriod });
  checkChoices('stoch', { slowKMaType, slowDMaType }, MA_TYPES);
  const raw = rawStochastic(toColumns('stoch', bars, 'high', 'low', 'close'), fastKPeriod);
  return withPercentD(movingAverage(raw, slowKPeriod, slowKMaType), slowDPeriod, slowDMaType);
}

export const STOCH = defineIndicator({
  spec: {
    name: 'STOCH',
    description: 'Stochastic Oscillator',
    category: 'Momentum',
    params: {
      fastKPeriod: period(5, 'Bars in the range'),
      slowKPeriod: period(3, 'Bars that %K is smoothed over'),
      slowKMaType: maType('SMA', 'The kind of average that smooths %K'),
      slowDPeriod: period(3, 'Bars in %D'),
      slowDMaType: maType('SMA', 'The kind of average in %D'),
    },
    valueType: 'NUMBER',
    outputs: STOCHASTIC_OUTPUTS,
    levels: [20, 80],
    warmup: (params) =>
      params.fastKPeriod -
      1 +
      averageWarmup(params.slowKPeriod, params.slowKMaType) +
      averageWarmup(params.slowDPeriod, params.slowDMaType),
  },
  computeSeries: (params, bars) =>
    stoch(bars, params.fastKPeriod, params.slowKPeriod, params.slowKMaType, params.slowDPeriod, params.slowDMaType),
});
