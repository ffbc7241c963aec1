import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { minus } from '../kernels/arithmetic.ts';
import { blank, skippingGaps } from '../kernels/gaps.ts';
import { typicalPrices } from '../kernels/prices.ts';
import { exponentialMean } from '../kernels/smoothing.ts';
import { period } from '../param-builders.ts';

/**
 * Klinger Volume Oscillator: the short-term flow of volume against the long-term one.
 *
 *     flow = volume, negated on a bar whose high + low + close fell
 *     kvo = ema(flow, fastPeriod) - ema(flow, slowPeriod)
 *     signal = ema(kvo, signalPeriod)
 *
 * This is the form that TradingView draws, without Klinger's weighting by range. Zero volume gives 0.
 */
export function kvo(
  bars: Pick<Bars, 'high' | 'low' | 'close' | 'volume'>,
  fastPeriod = 34,
  slowPeriod = 55,
  signalPeriod = 13,
): Record<'kvo' | 'signal', Float64Array> {
  checkPeriods('kvo', { fastPeriod, slowPeriod, signalPeriod });
  const columns = toColumns('kvo', bars, 'high', 'low', 'close', 'volume');
  const flow = skippingGaps([typicalPrices(columns), columns.volume], signedVolume);
  const line = minus(exponentialMean(flow, fastPeriod), exponentialMean(flow, slowPeriod));
  return { kvo: line, signal: exponentialMean(line, signalPeriod) };
}

function signedVolume(price: Float64Array, volume: Float64Array): Float64Array {
  const flow = blank(price.length, 1);
  for (let i = 1; i < flow.length; i++) flow[i] = price[i] < price[i - 1] ? -volume[i] : volume[i];
  return flow;
}

export const KVO = defineIndicator({
  spec: {
    name: 'KVO',
    description: 'Klinger Volume Oscillator',
    category: 'Volume',
    params: {
      fastPeriod: period(34, 'Bars in the fast average'),
      slowPeriod: period(55, 'Bars in the slow average'),
      signalPeriod: period(13, 'Bars in the signal line'),
    },
    valueType: 'NUMBER',
    outputs: { kvo: { label: 'KVO' }, signal: { label: 'Signal' } },
    levels: [0],
    warmup: (params) => Math.max(params.fastPeriod, params.slowPeriod) + params.signalPeriod - 1,
  },
  computeSeries: (params, bars) => kvo(bars, params.fastPeriod, params.slowPeriod, params.signalPeriod),
});
