import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkChoices, checkPeriods, toSeries } from '../arguments.ts';
import { minus, ratio } from '../kernels/arithmetic.ts';
import { averageWarmup, fastAndSlow } from '../kernels/averages.ts';
import { exponentialMean } from '../kernels/smoothing.ts';
import { MA_TYPES, type MaType } from '../ma-types.ts';
import { MACD_OUTPUTS } from '../outputs.ts';
import { maType, period } from '../param-builders.ts';

/**
 * Percentage Price Oscillator: MACD as a percentage of the slow average, so that symbols compare.
 *
 *     ppo = 100 * (ma(values, fastPeriod, maType) / ma(values, slowPeriod, maType) - 1)
 *     signal = ema(ppo, signalPeriod)
 *     histogram = ppo - signal
 *
 * The shorter period is always the fast one. Flat prices and a slow average of 0 give 0.
 */
export function ppo(
  values: Values,
  fastPeriod = 12,
  slowPeriod = 26,
  maType: MaType = 'EMA',
  signalPeriod = 9,
): { ppo: Float64Array; signal: Float64Array; histogram: Float64Array } {
  checkPeriods('ppo', { fastPeriod, slowPeriod, signalPeriod });
  checkChoices('ppo', { maType }, MA_TYPES);
  const { fast, slow } = fastAndSlow(toSeries('ppo', values), fastPeriod, slowPeriod, maType);
  const line = ratio(minus(fast, slow), slow, { whenZero: 0, times: 100 });
  const signal = exponentialMean(line, signalPeriod);
  return { ppo: line, signal, histogram: minus(line, signal) };
}

export const PPO = defineIndicator({
  spec: {
    name: 'PPO',
    description: 'Percentage Price Oscillator',
    category: 'Momentum',
    params: {
      fastPeriod: period(12, 'Bars in the fast average'),
      slowPeriod: period(26, 'Bars in the slow average'),
      maType: maType('EMA'),
      signalPeriod: period(9, 'Bars in the signal line'),
      source: param.source(),
    },
    valueType: 'NUMBER',
    outputs: { ppo: { label: 'PPO' }, signal: MACD_OUTPUTS.signal, histogram: MACD_OUTPUTS.histogram },
    levels: [0],
    warmup: (params) =>
      Math.max(averageWarmup(params.fastPeriod, params.maType), averageWarmup(params.slowPeriod, params.maType)) +
      params.signalPeriod -
      1,
  },
  computeSeries: (params, bars) =>
    ppo(bars[params.source], params.fastPeriod, params.slowPeriod, params.maType, params.signalPeriod),
});
