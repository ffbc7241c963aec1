import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkNumbers, checkPeriods, toColumns } from '../arguments.ts';
import { changes, minus, product, ratio } from '../kernels/arithmetic.ts';
import { midway } from '../kernels/prices.ts';
import { rollingMean } from '../kernels/rolling.ts';
import { period } from '../param-builders.ts';

/**
 * Ease of Movement: how far the price moved for the volume that it took. It is high when prices rise on light volume.
 *
 *     ease = change of (high + low) / 2 * (high - low) / (volume / divisor)
 *     EMV = sma(ease, period)
 *
 * The divisor only sizes the result; TradingView's is 10,000. A bar with no volume counts as 0.
 */
export function emv(bars: Pick<Bars, 'high' | 'low' | 'volume'>, period = 14, divisor = 100_000_000): Float64Array {
  checkPeriods('emv', { period });
  checkNumbers('emv', { divisor }, 1);
  const { high, low, volume } = toColumns('emv', bars, 'high', 'low', 'volume');
  const swept = product(changes(midway(high, low)), minus(high, low));
  return rollingMean(ratio(swept, volume, { whenZero: 0, times: divisor }), period);
}

export const EMV = defineIndicator({
  spec: {
    name: 'EMV',
    description: 'Ease of Movement',
    category: 'Volume',
    params: {
      period: period(14),
      divisor: param.float({
        default: 100_000_000,
        min: 1,
        max: 1e15,
        description: 'The unit that volume is counted in',
      }),
    },
    valueType: 'NUMBER',
    levels: [0],
    warmup: (params) => params.period,
  },
  computeSeries: (params, bars) => emv(bars, params.period, params.divisor),
});
