import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { changes, product } from '../kernels/arithmetic.ts';
import { skippingGaps } from '../kernels/gaps.ts';
import { exponentialMean } from '../kernels/smoothing.ts';
import { period } from '../param-builders.ts';

/**
 * Force Index: Elder's measure of the power behind a move, from its size and its volume.
 *
 *     FORCE_INDEX = ema((close - previous close) * volume, period)
 */
export function forceIndex(bars: Pick<Bars, 'close' | 'volume'>, period = 13): Float64Array {
  checkPeriods('forceIndex', { period });
  const columns = toColumns('forceIndex', bars, 'close', 'volume');
  return skippingGaps([columns.close, columns.volume], (close, volume) =>
    exponentialMean(product(changes(close), volume), period),
  );
}

export const FORCE_INDEX = defineIndicator({
  spec: {
    name: 'FORCE_INDEX',
    description: 'Force Index',
    category: 'Volume',
    params: { period: period(13) },
    valueType: 'NUMBER',
    levels: [0],
    warmup: (params) => params.period,
  },
  computeSeries: (params, bars) => forceIndex(bars, params.period),
});
