import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkChoices, checkPeriods, toSeries } from '../arguments.ts';
import { averageWarmup } from '../kernels/averages.ts';
import { relativeStrength } from '../kernels/relative-strength.ts';
import { rawStochastic, withPercentD } from '../kernels/stochastic.ts';
import { MA_TYPES, type MaType } from '../ma-types.ts';
import { STOCHASTIC_OUTPUTS, type StochasticLines } from '../outputs.ts';
import { maType, period } from '../param-builders.ts';

/**
 * Stochastic RSI: where RSI lies in its own recent range, from 0 to 100. It reaches its extremes far more often
 * than RSI does.
 *
 *     k = 100 * (rsi - min(rsi, fastKPeriod)) / (max(rsi, fastKPeriod) - min(rsi, fastKPeriod))
 *     d = ma(k, fastDPeriod, fastDMaType)
 *
 * Both lines start together. A window in which RSI is flat gives 0.
 */
export function stochRsi(
  values: Values,
  period = 14,
  fastKPeriod = 5,
  fastDPeriod = 3,
  fastDMaType: MaType = 'SMA',
): StochasticLines {
  checkPeriods('stochRsi', { period, fastKPeriod, fastDPeriod });
  checkChoices('stochRsi', { fastDMaType }, MA_TYPES);
  const rsi = relativeStrength(toSeries('stochRsi', values), period);
  return withPercentD(rawStochastic({ high: rsi, low: rsi, close: rsi }, fastKPeriod), fastDPeriod, fastDMaType);
}

export const STOCHRSI = defineIndicator({
  spec: {
    name: 'STOCHRSI',
    description: 'Stochastic RSI',
    category: 'Momentum',
    params: {
      period: period(14, 'Bars in the RSI'),
      fastKPeriod: period(5, 'Bars in the range'),
      fastDPeriod: period(3, 'Bars in %D'),
      fastDMaType: maType('SMA', 'The kind of average in %D'),
      source: param.source(),
    },
    valueType: 'NUMBER',
    outputs: STOCHASTIC_OUTPUTS,
    levels: [20, 80],
    warmup: (params) => params.period + params.fastKPeriod - 1 + averageWarmup(params.fastDPeriod, params.fastDMaType),
  },
  computeSeries: (params, bars) =>
    stochRsi(bars[params.source], params.period, params.fastKPeriod, params.fastDPeriod, params.fastDMaType),
});
