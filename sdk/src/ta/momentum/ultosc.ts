import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { lagged, plus, scaled } from '../kernels/arithmetic.ts';
import { rollingRatio } from '../kernels/rolling.ts';
import { trueRanges } from '../kernels/true-range.ts';
import { period } from '../param-builders.ts';

/**
 * Ultimate Oscillator: Larry Williams' buying pressure over three time spans at once, from 0 to 100.
 *
 *     share(n) = sum(close - min(low, previous close), n) / sum(true range, n)
 *     ULTOSC = 100 * (4 * share(shortest) + 2 * share(middle) + share(longest)) / 7
 *
 * The periods may come in any order. A window with no range has a share of 0.
 */
export function ultOsc(
  bars: Pick<Bars, 'high' | 'low' | 'close'>,
  period1 = 7,
  period2 = 14,
  period3 = 28,
): Float64Array {
  checkPeriods('ultOsc', { period1, period2, period3 });
  const { high, low, close } = toColumns('ultOsc', bars, 'high', 'low', 'close');
  const ranges = trueRanges({ high, low, close });
  const pressure = lagged(close, 1).map((previous, i) => close[i] - Math.min(low[i], previous));
  const [short, middle, long] = [period1, period2, period3]
    .sort((a, b) => a - b)
    .map((length) => rollingRatio(pressure, ranges, length, { whenZero: 0 }));
  return scaled(plus(plus(long, middle, 2), short, 4), 100 / 7);
}

export const ULTOSC = defineIndicator({
  spec: {
    name: 'ULTOSC',
    description: 'Ultimate Oscillator',
    category: 'Momentum',
    params: {
      period1: period(7, 'Bars in the short window'),
      period2: period(14, 'Bars in the middle window'),
      period3: period(28, 'Bars in the long window'),
    },
    valueType: 'NUMBER',
    levels: [30, 70],
    warmup: (params) => Math.max(params.period1, params.period2, params.period3),
  },
  computeSeries: (params, bars) => ultOsc(bars, params.period1, params.period2, params.period3),
});
