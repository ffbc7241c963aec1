import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { minus, ratio } from '../kernels/arithmetic.ts';
import { exponentialMean } from '../kernels/smoothing.ts';
import { period } from '../param-builders.ts';

/**
 * Percentage Volume Oscillator: how many percent recent volume is above its longer average.
 *
 *     pvo = 100 * (ema(volume, fastPeriod) - ema(volume, slowPeriod)) / ema(volume, slowPeriod)
 *     signal = ema(pvo, signalPeriod)
 *     histogram = pvo - signal
 *
 * It is 0 until there has been any volume.
 */
export function pvo(
  bars: Pick<Bars, 'volume'>,
  fastPeriod = 12,
  slowPeriod = 26,
  signalPeriod = 9,
): Record<'pvo' | 'signal' | 'histogram', Float64Array> {
  checkPeriods('pvo', { fastPeriod, slowPeriod, signalPeriod });
  const { volume } = toColumns('pvo', bars, 'volume');
  const slow = exponentialMean(volume, slowPeriod);
  const line = ratio(minus(exponentialMean(volume, fastPeriod), slow), slow, { whenZero: 0, times: 100 });
  const signal = exponentialMean(line, signalPeriod);
  return { pvo: line, signal, histogram: minus(line, signal) };
}

export const PVO = defineIndicator({
  spec: {
    name: 'PVO',
    description: 'Percentage Volume Oscillator',
    category: 'Momentum',
    params: {
      fastPeriod: period(12, 'Bars in the fast average'),
      slowPeriod: period(26, 'Bars in the slow average'),
      signalPeriod: period(9, 'Bars in the signal line'),
    },
    valueType: 'NUMBER',
    outputs: {
      pvo: { label: 'PVO' },
      signal: { label: 'Signal' },
      histogram: { label: 'Histogram', plot: 'histogram' },
    },
    levels: [0],
    warmup: (params) => Math.max(params.fastPeriod, params.slowPeriod) + params.signalPeriod - 2,
  },
  computeSeries: (params, bars) => pvo(bars, params.fastPeriod, params.slowPeriod, params.signalPeriod),
});
