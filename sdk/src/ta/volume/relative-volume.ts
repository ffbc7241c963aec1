import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { lagged, ratio } from '../kernels/arithmetic.ts';
import { rollingMean } from '../kernels/rolling.ts';
import { period } from '../param-builders.ts';

/**
 * Relative Volume: a bar's volume as a multiple of the usual. 2 is twice as busy.
 *
 *     RELATIVE_VOLUME = volume / mean volume of the `period` bars before
 *
 * When those had no volume there is nothing to compare with, and it gives 1.
 */
export function relativeVolume(bars: Pick<Bars, 'volume'>, period = 20): Float64Array {
  checkPeriods('relativeVolume', { period });
  const { volume } = toColumns('relativeVolume', bars, 'volume');
  return ratio(volume, lagged(rollingMean(volume, period), 1), { whenZero: 1 });
}

export const RELATIVE_VOLUME = defineIndicator({
  spec: {
    name: 'RELATIVE_VOLUME',
    description: 'Relative Volume',
    category: 'Volume',
    params: { period: period(20) },
    valueType: 'NUMBER',
    outputs: { value: { plot: 'histogram' } },
    levels: [1],
    warmup: (params) => params.period,
  },
  computeSeries: (params, bars) => ({ value: relativeVolume(bars, params.period) }),
});
