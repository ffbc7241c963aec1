import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { toSeries } from '../arguments.ts';
import { cycleTrendline } from '../kernels/dominant-cycle.ts';
import { skippingGaps } from '../kernels/gaps.ts';
import { LONG_START, LONG_WARMUP, measureCycle } from '../kernels/hilbert.ts';

/**
 * Instantaneous Trendline: the price with its main swing averaged out.
 *
 *     trendline = wma(the mean of the values over one dominant cycle, 4)
 */
export function htTrendline(values: Values): Float64Array {
  return skippingGaps([toSeries('htTrendline', values)], (prices) =>
    cycleTrendline(prices, measureCycle(prices, LONG_START)).fill(Number.NaN, 0, LONG_WARMUP),
  );
}

export const HT_TRENDLINE = defineIndicator({
  spec: {
    name: 'HT_TRENDLINE',
    description: 'Hilbert Transform: Instantaneous Trendline',
    category: 'Cycles',
    params: { source: param.source() },
    valueType: 'PRICE',
    warmup: () => LONG_WARMUP,
  },
  computeSeries: (params, bars) => htTrendline(bars[params.source]),
});
