import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { toSeries } from '../arguments.ts';
import { minus, ratio } from '../kernels/arithmetic.ts';
import { skippingGaps } from '../kernels/gaps.ts';
import { magnitudes } from '../kernels/magnitudes.ts';

/**
 * Drawdown: how far the value is below its highest so far, as a fraction. -0.25 is a quarter down, and 0 is a new high.
 *
 *     DRAWDOWN = (value - highest so far) / |highest so far|
 *
 * While the highest is 0, it gives 0.
 */
export function drawdown(values: Values): Float64Array {
  return skippingGaps([toSeries('drawdown', values)], (series) => {
    const peaks = series.slice();
    for (let i = 1; i < peaks.length; i++) peaks[i] = Math.max(peaks[i], peaks[i - 1]);
    return ratio(minus(series, peaks), magnitudes(peaks), { whenZero: 0 });
  });
}

export const DRAWDOWN = defineIndicator({
  spec: {
    name: 'DRAWDOWN',
    description: 'Drawdown',
    category: 'Statistics',
    params: { source: param.source() },
    valueType: 'PERCENT',
    outputs: { value: { plot: 'area' } },
    warmup: () => 0,
  },
  computeSeries: (params, bars) => ({ value: drawdown(bars[params.source]) }),
});
