import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { toColumns } from '../arguments.ts';
import { product, returns, runningSum } from '../kernels/arithmetic.ts';
import { skippingGaps } from '../kernels/gaps.ts';

/**
 * Volume Price Trend: a running total of volume, each bar's weighted by its return.
 *
 *     VPT = previous VPT + volume * (close - previous close) / previous close
 *
 * It starts from 0. A move from a price of 0 adds nothing.
 */
export function vpt(bars: Pick<Bars, 'close' | 'volume'>): Float64Array {
  const columns = toColumns('vpt', bars, 'close', 'volume');
  return skippingGaps([columns.close, columns.volume], (close, volume) =>
    runningSum(product(returns(close, 1, { whenZero: 0 }), volume).fill(0, 0, 1)),
  );
}

export const VPT = defineIndicator({
  spec: {
    name: 'VPT',
    description: 'Volume Price Trend',
    category: 'Volume',
    valueType: 'NUMBER',
    warmup: () => 0,
  },
  computeSeries: (_params, bars) => vpt(bars),
});
