import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { minus } from '../kernels/arithmetic.ts';
import { rollingMean } from '../kernels/rolling.ts';
import { period } from '../param-builders.ts';

/**
 * Qstick: the average candle body, above 0 when white candles outweigh black ones.
 *
 *     QSTICK = sma(close - open, period)
 */
export function qstick(bars: Pick<Bars, 'open' | 'close'>, period = 8): Float64Array {
  checkPeriods('qstick', { period });
  const { open, close } = toColumns('qstick', bars, 'open', 'close');
  return rollingMean(minus(close, open), period);
}

export const QSTICK = defineIndicator({
  spec: {
    name: 'QSTICK',
    description: 'Qstick',
    category: 'Momentum',
    params: { period: period(8) },
    valueType: 'NUMBER',
    levels: [0],
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => qstick(bars, params.period),
});
