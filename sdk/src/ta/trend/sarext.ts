import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkNumbers, toColumns } from '../arguments.ts';
import { parabolicStops } from '../kernels/parabolic.ts';
import { multiplier } from '../param-builders.ts';

/**
 * Parabolic SAR, extended: the trailing stop with its own pace for longs and for shorts, a chosen start, and room
 * to breathe after a reversal.
 *
 *     next SAR = SAR + factor * (the trend's extreme price - SAR)
 *
 * As in TA-Lib, the stop of a short is given as a negative number. On flat prices it changes sides on every bar.
 */
export function sarExt(
  bars: Pick<Bars, 'high' | 'low'>,
  startValue = 0,
  offsetOnReverse = 0,
  accelerationInitLong = 0.02,
  accelerationLong = 0.02,
  accelerationMaxLong = 0.2,
  accelerationInitShort = 0.02,
  accelerationShort = 0.02,
  accelerationMaxShort = 0.2,
): Float64Array {
  checkNumbers('sarExt', { startValue });
  checkNumbers(
    'sarExt',
    {
      offsetOnReverse,
      accelerationInitLong,
      accelerationLong,
      accelerationMaxLong,
      accelerationInitShort,
      accelerationShort,
      accelerationMaxShort,
    },
    0,
  );
  return parabolicStops(toColumns('sarExt', bars, 'high', 'low'), {
    long: { initial: accelerationInitLong, step: accelerationLong, maximum: accelerationMaxLong },
    short: { initial: accelerationInitShort, step: accelerationShort, maximum: accelerationMaxShort },
    startValue,
    offsetOnReverse,
    shortSign: -1,
  });
}

export const SAREXT = defineIndicator({
  spec: {
    name: 'SAREXT',
    description: 'Parabolic Stop and Reverse, extended',
    category: 'Trend',
    params: {
      startValue: param.float({
        default: 0,
        description: 'The first stop: positive for a long, negative for a short, 0 to let the bars decide',
      }),
      offsetOnReverse: multiplier(0, 'The share of the price by which a new stop is moved away'),
      accelerationInitLong: multiplier(0.02, 'The first factor of a long'),
      accelerationLong: multiplier(0.02, 'What each new extreme adds to the factor of a long'),
      accelerationMaxLong: multiplier(0.2, 'The highest factor of a long'),
      accelerationInitShort: multiplier(0.02, 'The first factor of a short'),
      accelerationShort: multiplier(0.02, 'What each new extreme adds to the factor of a short'),
      accelerationMaxShort: multiplier(0.2, 'The highest factor of a short'),
    },
    valueType: 'NUMBER',
    outputs: { value: { label: 'SAR', plot: 'dots' } },
    warmup: () => 1,
  },
  computeSeries: (params, bars) => ({
    value: sarExt(
      bars,
      params.startValue,
      params.offsetOnReverse,
      params.accelerationInitLong,
      params.accelerationLong,
      params.accelerationMaxLong,
      params.accelerationInitShort,
      params.accelerationShort,
      params.accelerationMaxShort,
    ),
  }),
});
