import type { Values } from '../../bars.ts';
import { newColumn } from '../../column-memory.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { plus, returns, scaled } from '../kernels/arithmetic.ts';
import { skippingGaps } from '../kernels/gaps.ts';
import { relativeStrength } from '../kernels/relative-strength.ts';
import { period } from '../param-builders.ts';
import { percentRank } from '../statistics/percent-rank.ts';

/**
 * Connors RSI: a fast gauge of short-term extremes, from 0 to 100. Above 90 is read as overbought and below 10
 * as oversold.
 *
 *     streak = how many bars in a row have risen (positive) or fallen (negative)
 *     CRSI = (rsi(values, period) + rsi(streak, streakPeriod) + percentRank(one-bar return, rankPeriod)) / 3
 *
 * As on TradingView, equal returns count in the rank, so flat prices give 200 / 3. A return from a price of 0 counts as 0.
 */
export function connorsRsi(values: Values, period = 3, streakPeriod = 2, rankPeriod = 100): Float64Array {
  checkPeriods('connorsRsi', { period, streakPeriod, rankPeriod });
  const series = toSeries('connorsRsi', values);
  const strengths = plus(
    relativeStrength(series, period),
    relativeStrength(skippingGaps([series], streaks), streakPeriod),
  );
  return scaled(plus(strengths, percentRank(returns(series, 1, { whenZero: 0 }), rankPeriod)), 1 / 3);
}

function streaks(values: Float64Array): Float64Array {
  const runs = newColumn(values.length);
  for (let i = 1; i < runs.length; i++) {
    const step = Math.sign(values[i] - values[i - 1]);
    runs[i] = step * runs[i - 1] > 0 ? runs[i - 1] + step : step;
  }
  return runs;
}

export const CONNORS_RSI = defineIndicator({
  spec: {
    name: 'CONNORS_RSI',
    description: 'Connors RSI',
    category: 'Momentum',
    params: {
      period: period(3, 'Bars in the RSI of the values'),
      streakPeriod: period(2, 'Bars in the RSI of the streak'),
      rankPeriod: period(100, 'How many earlier returns the latest is ranked among'),
      source: param.source(),
    },
    valueType: 'NUMBER',
    levels: [10, 90],
    warmup: (params) => Math.max(params.period, params.streakPeriod, params.rankPeriod + 1),
  },
  computeSeries: (params, bars) =>
    connorsRsi(bars[params.source], params.period, params.streakPeriod, params.rankPeriod),
});
