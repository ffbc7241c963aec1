import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { macdLines } from '../kernels/macd-lines.ts';
import { MACD_OUTPUTS, type MacdLines } from '../outputs.ts';
import { period } from '../param-builders.ts';

/**
 * Moving Average Convergence/Divergence: how far a fast average is above a slow one. The line crossing its
 * signal is read as a turn in momentum.
 *
 *     macd = ema(values, fastPeriod) - ema(values, slowPeriod)
 *     signal = ema(macd, signalPeriod)
 *     histogram = macd - signal
 *
 * As in TA-Lib, the shorter period is always the fast one, both averages begin on the same bar, and all three
 * outputs start together. Flat prices give 0.
 */
export function macd(values: Values, fastPeriod = 12, slowPeriod = 26, signalPeriod = 9): MacdLines {
  checkPeriods('macd', { fastPeriod, slowPeriod, signalPeriod });
  const [fast, slow] = [Math.min(fastPeriod, slowPeriod), Math.max(fastPeriod, slowPeriod)].map((bars) => ({
    period: bars,
    weight: 2 / (bars + 1),
  }));
  return macdLines(toSeries('macd', values), fast, slow, signalPeriod);
}

export const MACD = defineIndicator({
  spec: {
    name: 'MACD',
    description: 'Moving Average Convergence/Divergence',
    category: 'Momentum',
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
  computeSeries: (params, bars) => macd(bars[params.source], params.fastPeriod, params.slowPeriod, params.signalPeriod),
});
