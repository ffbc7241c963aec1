import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { directionalIndex } from '../kernels/directional.ts';
import { period } from '../param-builders.ts';

/**
 * Average Directional Index as TradingView seeds it: how strong the trend is, from 0 to 100.
 *
 *     DX = 100 * |wilder(up move) - wilder(down move)| / (wilder(up move) + wilder(down move))
 *     ADX = wilder(DX, smoothing)
 *
 * Each side starts from the mean of `period` moves, where `ADX` starts from the sum of one fewer. A `smoothing` of
 * 0 means the period. Flat prices give 0.
 */
export function adxTv(bars: Pick<Bars, 'high' | 'low'>, period = 14, smoothing = 0): Float64Array {
  checkPeriods('adxTv', { period });
  checkPeriods('adxTv', { smoothing }, 0);
  return directionalIndex(toColumns('adxTv', bars, 'high', 'low'), {
    period,
    seedMoves: period,
    smoothing: smoothing || period,
  });
}

export const ADX_TV = defineIndicator({
  spec: {
    name: 'ADX_TV',
    description: "Average Directional Index, by TradingView's conventions",
    category: 'TradingView',
    params: {
      period: period(14, 'Bars in the directional indicators'),
      smoothing: period(0, 'Bars that DX is averaged over, or 0 for the period', 0),
    },
    valueType: 'NUMBER',
    levels: [25],
    warmup: (params) => params.period + (params.smoothing || params.period) - 1,
  },
  computeSeries: (params, bars) => adxTv(bars, params.period, params.smoothing),
});
