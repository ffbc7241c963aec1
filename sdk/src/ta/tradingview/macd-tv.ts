import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { minus } from '../kernels/arithmetic.ts';
import { exponentialMean } from '../kernels/smoothing.ts';
import { MACD_OUTPUTS, type MacdLines } from '../outputs.ts';
import { period } from '../param-builders.ts';

/**
 * MACD as TradingView seeds it: how far a fast average is above a slow one.
 *
 *     macd = ema(values, fastPeriod) - ema(values, slowPeriod)
 *     signal = ema(macd, signalPeriod)
 *     histogram = macd - signal
 *
 * Each average starts by itself, so by default the line begins at bar 25 and the signal at 33. The periods are
 * never swapped. Flat prices give 0.
 */
export function macdTv(values: Values, fastPeriod = 12, slowPeriod = 26, signalPeriod = 9): MacdLines {
  checkPeriods('macdTv', { fastPeriod, slowPeriod, signalPeriod });
  const series = toSeries('macdTv', values);
  const line = minus(exponentialMean(series, fastPeriod), exponentialMean(series, slowPeriod));
  const signal = exponentialMean(line, signalPeriod);
  return { macd: line, signal, histogram: minus(line, signal) };
}

export const MACD_TV = defineIndicator({
  spec: {
    name: 'MACD_TV',
    description: "Moving Average Convergence/Divergence, by TradingView's conventions",
    category: 'TradingView',
    params: {
      fastPeriod: period(12, 'Bars in the fast average'),
      slowPeriod: period(26, 'Bars in the slow average'),
      signalPeriod: period(9, 'Bars in the signal line'),
      source: param.source(),
    },
    valueType: 'NUMBER',
    outputs: MACD_OUTPUTS,
    levels: [0],
    warmup: (params) => Math.max(params.fastPeriod, params.slowPeriod) + params.signalPeriod - 2,
  },
  computeSeries: (params, bars) =>
    macdTv(bars[params.source], params.fastPeriod, params.slowPeriod, params.signalPeriod),
});
