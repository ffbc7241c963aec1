import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { minus } from '../kernels/arithmetic.ts';
import { magnitudes } from '../kernels/magnitudes.ts';
import { rollingRatio } from '../kernels/rolling.ts';
import { period } from '../param-builders.ts';

/**
 * Intraday Momentum Index: an RSI of the moves from open to close, from 0 to 100.
 *
 *     IMI = 100 * sum(max(close - open, 0), period) / sum(|close - open|, period)
 *
 * A window in which every bar closed at its open gives 50.
 */
export function imi(bars: Pick<Bars, 'open' | 'close'>, period = 14): Float64Array {
  checkPeriods('imi', { period });
  const { open, close } = toColumns('imi', bars, 'open', 'close');
  const moves = minus(close, open);
  const gains = moves.map((move) => Math.max(move, 0));
  return rollingRatio(gains, magnitudes(moves), period, { whenZero: 50, times: 100 });
}

export const IMI = defineIndicator({
  spec: {
    name: 'IMI',
    description: 'Intraday Momentum Index',
    category: 'Momentum',
    params: { period: period(14) },
    valueType: 'NUMBER',
    levels: [30, 70],
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => imi(bars, params.period),
});
