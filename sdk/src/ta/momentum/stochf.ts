import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkChoices, checkPeriods, toColumns } from '../arguments.ts';
import { averageWarmup } from '../kernels/averages.ts';
import { rawStochastic, withPercentD } from '../kernels/stochastic.ts';
import { MA_TYPES, type MaType } from '../ma-types.ts';
import { STOCHASTIC_OUTPUTS, type StochasticLines } from '../outputs.ts';
import { maType, period } from '../param-builders.ts';

/**
 * Fast Stochastic Oscillator: where the close lies in the recent range, unsmoothed, from 0 to 100.
 *
 *     k = 100 * (close - min(low, fastKPeriod)) / (max(high, fastKPeriod) - min(low, fastKPeriod))
 *     d = ma(k, fastDPeriod, fastDMaType)
 *
 * Both lines start together. A window with no range gives 0.
 */
export function stochF(
  bars: Pick<Bars, 'high' | 'low' | 'close'>,
  fastKPeriod = 5,
  fastDPeriod = 3,
  fastDMaType: MaType = 'SMA',
): StochasticLines {
  checkPeriods('stochF', { fastKPeriod, fastDPeriod });
  checkChoices('stochF', { fastDMaType }, MA_TYPES);
  return withPercentD(
    rawStochastic(toColumns('stochF', bars, 'high', 'low', 'close'), fastKPeriod),
    fastDPeriod,
    fastDMaType,
  );
}

export const STOCHF = defineIndicator({
  spec: {
    name: 'STOCHF',
    description: 'Fast Stochastic Oscillator',
    category: 'Momentum',
    params: {
      fastKPeriod: period(5, 'Bars in the range'),
      fastDPeriod: period(3, 'Bars in %D'),
      fastDMaType: maType('SMA', 'The kind of average in %D'),
    },
    valueType: 'NUMBER',
    outputs: STOCHASTIC_OUTPUTS,
    levels: [20, 80],
    warmup: (params) => params.fastKPeriod - 1 + averageWarmup(params.fastDPeriod, params.fastDMaType),
  },
  computeSeries: (params, bars) => stochF(bars, params.fastKPeriod, params.fastDPeriod, params.fastDMaType),
});
