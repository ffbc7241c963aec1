import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { macdLines } from '../kernels/macd-lines.ts';
import { MACD_OUTPUTS, type MacdLines } from '../outputs.ts';
import { period } from '../param-builders.ts';

const FAST = { period: 12, weight: 0.15 };
const SLOW = { period: 26, weight: 0.075 };

/**
 * MACD, fixed: MACD of 12 and 26 bars with its averages' weights rounded to 0.15 and 0.075.
 *
 *     macd = exponential average at 0.15 - exponential average at 0.075
 *     signal = ema(macd, signalPeriod)
 *     histogram = macd - signal
 *
 * It is seeded like `MACD`. Flat prices give 0.
 */
export function macdFix(values: Values, signalPeriod = 9): MacdLines {
  checkPeriods('macdFix', { signalPeriod });
  return macdLines(toSeries('macdFix', values), FAST, SLOW, signalPeriod);
}

export const MACDFIX = defineIndicator({
  spec: {
    name: 'MACDFIX',
    description: 'MACD with the fixed weights of 12 and 26 bars',
    category: 'Momentum',
    params: { signalPeriod: period(9, 'Bars in the signal line'), source: param.source() },
    valueType: 'NUMBER',
    outputs: MACD_OUTPUTS,
    levels: [0],
    warmup: (params) => SLOW.period + params.signalPeriod - 2,
  },
  computeSeries: (params, bars) => macdFix(bars[params.source], params.signalPeriod),
});
