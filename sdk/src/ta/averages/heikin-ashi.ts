import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { toColumns } from '../arguments.ts';
import { skippingGaps } from '../kernels/gaps.ts';

/**
 * Heikin-Ashi: candles made of averages, which keep one colour for as long as a trend lasts.
 *
 *     HA close = (open + high + low + close) / 4
 *     HA open = (previous HA open + previous HA close) / 2
 *     HA high = max(high, HA open, HA close)
 *     HA low = min(low, HA open, HA close)
 *
 * The first one opens halfway between its bar's open and close.
 */
export function heikinAshi(
  bars: Pick<Bars, 'open' | 'high' | 'low' | 'close'>,
): Record<'open' | 'high' | 'low' | 'close', Float64Array> {
  const { open, high, low, close } = toColumns('heikinAshi', bars, 'open', 'high', 'low', 'close');
  return skippingGaps([open, high, low, close], averagedCandles);
}

function averagedCandles(open: Float64Array, high: Float64Array, low: Float64Array, close: Float64Array) {
  const candles = { open: open.slice(), high: high.slice(), low: low.slice(), close: close.slice() };
  let start = (open[0] + close[0]) / 2;
  for (let i = 0; i < close.length; i++) {
    const end = (open[i] + high[i] + (low[i] + close[i])) / 4;
    candles.open[i] = start;
    candles.high[i] = Math.max(high[i], start, end);
    candles.low[i] = Math.min(low[i], start, end);
    candles.close[i] = end;
    start = (start + end) / 2;
  }
  return candles;
}

export const HEIKIN_ASHI = defineIndicator({
  spec: {
    name: 'HEIKIN_ASHI',
    description: 'Heikin-Ashi Candles',
    category: 'Averages',
    valueType: 'PRICE',
    outputs: {
      open: { label: 'Open', fillTo: 'close' },
      high: { label: 'High', plot: 'dots' },
      low: { label: 'Low', plot: 'dots' },
      close: { label: 'Close' },
    },
    warmup: () => 0,
  },
  computeSeries: (_params, bars) => heikinAshi(bars),
});
