import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { rollingMean } from '../kernels/rolling.ts';
import { rawStochastic } from '../kernels/stochastic.ts';
import { STOCHASTIC_OUTPUTS, type StochasticLines } from '../outputs.ts';
import { period } from '../param-builders.ts';

/**
 * Stochastic Oscillator with TradingView's defaults of 14, 1 and 3: where the close lies in the recent range, from
 * 0 to 100.
 *
 *     raw = 100 * (close - min(low, fastKPeriod)) / (max(high, fastKPeriod) - min(low, fastKPeriod))
 *     k = sma(raw, slowKPeriod)
 *     d = sma(k, slowDPeriod)
 *
 * Each line starts as soon as it can. A window with no range gives 0.
 */
export function stochTv(
  bars: Pick<Bars, 'high' | 'low' | 'close'>,
  fastKPeriod = 14,
  slowKPeriod = 1,
  slowDPeriod = 3,
): StochasticLines {
  checkPeriods('stochTv', { fastKPeriod, slowKPeriod, slowDPeriod });
  const k = rollingMean(rawStochastic(toColumns('stochTv', bars, 'high', 'low', 'close'), fastKPeriod), slowKPeriod);
  return { k, d: rollingMean(k, slowDPeriod) };
}

export const STOCH_TV = defineIndicator({
  spec: {
    name: 'STOCH_TV',
    description: "Stochastic Oscillator, by TradingView's conventions",
    category: 'TradingView',
    params: {
      fastKPeriod: period(14, 'Bars in the range'),
      slowKPeriod: period(1, 'Bars that %K is smoothed over'),
      slowDPeriod: period(3, 'Bars in %D'),
    },
    valueType: 'NUMBER',
    outputs: STOCHASTIC_OUTPUTS,
    levels: [20, 80],
    warmup: (params) => params.fastKPeriod + params.slowKPeriod + params.slowDPeriod - 3,
  },
  computeSeries: (params, bars) => stochTv(bars, params.fastKPeriod, params.slowKPeriod, params.slowDPeriod),
});
