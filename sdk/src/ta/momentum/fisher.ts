import type { Bars } from '../../bars.ts';
import { newColumn } from '../../column-memory.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { lagged } from '../kernels/arithmetic.ts';
import { skippingGaps } from '../kernels/gaps.ts';
import { midway } from '../kernels/prices.ts';
import { period } from '../param-builders.ts';
import { rangePosition } from '../statistics/range-position.ts';

/**
 * Fisher Transform: Ehlers's stretch of the price's place in its range, which makes extremes stand out as sharp peaks.
 *
 *     place = rangePosition((high + low) / 2, period)
 *     x = 0.66 * (place - 0.5) + 0.67 * previous x, and ±0.999 when that is beyond ±0.99
 *     fisher = ln((1 + x) / (1 - x)) / 2 + previous fisher / 2
 *     signal = previous fisher
 *
 * Both recursions start from 0. A window with no range counts as the middle, so flat prices give 0.
 */
export function fisher(bars: Pick<Bars, 'high' | 'low'>, period = 9): Record<'fisher' | 'signal', Float64Array> {
  checkPeriods('fisher', { period });
  const { high, low } = toColumns('fisher', bars, 'high', 'low');
  return skippingGaps([rangePosition(midway(high, low), period)], stretch);
}

function stretch(places: Float64Array) {
  const line = newColumn(places.length);
  let x = 0;
  let stretched = 0;
  for (let i = 0; i < places.length; i++) {
    x = 0.66 * (places[i] - 0.5) + 0.67 * x;
    if (Math.abs(x) > 0.99) x = 0.999 * Math.sign(x);
    stretched = Math.atanh(x) + stretched / 2;
    line[i] = stretched;
  }
  return { fisher: line, signal: lagged(line, 1) };
}

export const FISHER = defineIndicator({
  spec: {
    name: 'FISHER',
    description: 'Fisher Transform',
    category: 'Momentum',
    params: { period: period(9) },
    valueType: 'NUMBER',
    outputs: { fisher: { label: 'Fisher' }, signal: { label: 'Signal' } },
    levels: [-1.5, 0, 1.5],
    warmup: (params) => params.period,
  },
  computeSeries: (params, bars) => fisher(bars, params.period),
});
