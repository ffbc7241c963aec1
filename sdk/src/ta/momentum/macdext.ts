import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkChoices, checkPeriods, toSeries } from '../arguments.ts';
import { minus } from '../kernels/arithmetic.ts';
import { averageWarmup, delayedAverage, movingAverage } from '../kernels/averages.ts';
import { startWith } from '../kernels/gaps.ts';
import { MA_TYPES, type MaType } from '../ma-types.ts';
import { MACD_OUTPUTS, type MacdLines } from '../outputs.ts';
import { maType, period } from '../param-builders.ts';

/**
 * MACD, extended: the gap between a fast and a slow average, with any kind of average in each of the three places.
 *
 *     macd = ma(values, fastPeriod, fastMaType) - ma(values, slowPeriod, slowMaType)
 *     signal = ma(macd, signalPeriod, signalMaType)
 *     histogram = macd - signal
 *
 * As in TA-Lib, the average with the shorter period is always the fast one, both begin on the same bar, and all
 * three outputs start together. Flat prices give 0.
 */
export function macdExt(
  values: Values,
  fastPeriod = 12,
  fastMaType: MaType = 'SMA',
  slowPeriod = 26,
  slowMaType: MaType = 'SMA',
  signalPeriod = 9,
  signalMaType: MaType = 'SMA',
): MacdLines {
  checkPeriods('macdExt', { fastPeriod, slowPeriod, signalPeriod });
  checkChoices('macdExt', { fastMaType, slowMaType, signalMaType }, MA_TYPES);
  const series = toSeries('macdExt', values);
  const warmup = Math.max(averageWarmup(fastPeriod, fastMaType), averageWarmup(slowPeriod, slowMaType));
  const fast = delayedAverage(series, fastPeriod, fastMaType, warmup);
  const slow = delayedAverage(series, slowPeriod, slowMaType, warmup);
  const line = fastPeriod <= slowPeriod ? minus(fast, slow) : minus(slow, fast);
  const signal = movingAverage(line, signalPeriod, signalMaType);
  return { macd: startWith(line, signal), signal, histogram: minus(line, signal) };
}

export const MACDEXT = defineIndicator({
  spec: {
    name: 'MACDEXT',
    description: 'MACD with a choice of averages',
    category: 'Momentum',
    params: {
      fastPeriod: period(12, 'Bars in the fast average'),
      fastMaType: maType('SMA', 'The kind of the fast average'),
      slowPeriod: period(26, 'Bars in the slow average'),
      slowMaType: maType('SMA', 'The kind of the slow average'),
      signalPeriod: period(9, 'Bars in the signal line'),
      signalMaType: maType('SMA', 'The kind of the signal line'),
      source: param.source(),
    },
    valueType: 'NUMBER',
    outputs: MACD_OUTPUTS,
    levels: [0],
    warmup: (params) =>
      Math.max(
        averageWarmup(params.fastPeriod, params.fastMaType),
        averageWarmup(params.slowPeriod, params.slowMaType),
      ) + averageWarmup(params.signalPeriod, params.signalMaType),
  },
  computeSeries: (params, bars) =>
    macdExt(
      bars[params.source],
      params.fastPeriod,
      params.fastMaType,
      params.slowPeriod,
      params.slowMaType,
      params.signalPeriod,
      params.signalMaType,
    ),
});
