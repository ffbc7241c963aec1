import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkNumbers, toColumns } from '../arguments.ts';
import { parabolicStops } from '../kernels/parabolic.ts';
import { multiplier } from '../param-builders.ts';

/**
 * Parabolic SAR: a trailing stop that closes in faster with each new extreme of the trend, and changes sides when
 * the price touches it.
 *
 *     next SAR = SAR + factor * (the trend's extreme price - SAR)
 *
 * The stop stays outside the last two bars. It starts long, unless the second bar has downward movement. On flat
 * prices it is the price.
 */
export function sar(bars: Pick<Bars, 'high' | 'low'>, acceleration = 0.02, maximum = 0.2): Float64Array {
  checkNumbers('sar', { acceleration, maximum }, 0);
  const pace = { initial: acceleration, step: acceleration, maximum };
  return parabolicStops(toColumns('sar', bars, 'high', 'low'), {
    long: pace,
    short: pace,
    startValue: 0,
    offsetOnReverse: 0,
    shortSign: 1,
  });
}

export const SAR = defineIndicator({
  spec: {
    name: 'SAR',
    description: 'Parabolic Stop and Reverse',
    category: 'Trend',
    params: {
      acceleration: multiplier(0.02, 'The first factor, and what each new extreme adds'),
      maximum: multiplier(0.2, 'The highest factor'),
    },
    valueType: 'PRICE',
    outputs: { value: { label: 'SAR', plot: 'dots' } },
    warmup: () => 1,
  },
  computeSeries: (params, bars) => ({ value: sar(bars, params.acceleration, params.maximum) }),
});
