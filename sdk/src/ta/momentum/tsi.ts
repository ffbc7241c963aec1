import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { changes, ratio } from '../kernels/arithmetic.ts';
import { skippingGaps } from '../kernels/gaps.ts';
import { magnitudes } from '../kernels/magnitudes.ts';
import { exponentialMean } from '../kernels/smoothing.ts';
import { period } from '../param-builders.ts';

/**
 * True Strength Index: the share of doubly smoothed movement that went one way, from -100 to 100.
 *
 *     smooth(x) = ema(ema(x, slowPeriod), fastPeriod)
 *     tsi = 100 * smooth(change) / smooth(|change|)
 *     signal = ema(tsi, signalPeriod)
 *
 * Prices that have never moved give 0.
 */
export function tsi(
  values: Values,
  slowPeriod = 25,
  fastPeriod = 13,
  signalPeriod = 13,
): Record<'tsi' | 'signal', Float64Array> {
  checkPeriods('tsi', { slowPeriod, fastPeriod, signalPeriod });
  const smooth = (series: Float64Array) => exponentialMean(exponentialMean(series, slowPeriod), fastPeriod);
  const moves = skippingGaps([toSeries('tsi', values)], changes);
  const line = ratio(smooth(moves), smooth(magnitudes(moves)), { whenZero: 0, times: 100 });
  return { tsi: line, signal: exponentialMean(line, signalPeriod) };
}

export const TSI = defineIndicator({
  spec: {
    name: 'TSI',
    description: 'True Strength Index',
    category: 'Momentum',
    params: {
      slowPeriod: period(25, 'Bars in the first smoothing'),
      fastPeriod: period(13, 'Bars in the second smoothing'),
      signalPeriod: period(13, 'Bars in the signal line'),
      source: param.source(),
    },
    valueType: 'NUMBER',
    outputs: { tsi: { label: 'TSI' }, signal: { label: 'Signal' } },
    levels: [-25, 0, 25],
    warmup: (params) => params.slowPeriod + params.fastPeriod + params.signalPeriod - 2,
  },
  computeSeries: (params, bars) => tsi(bars[params.source], params.slowPeriod, params.fastPeriod, params.signalPeriod),
});
