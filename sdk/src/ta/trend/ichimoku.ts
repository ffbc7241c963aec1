import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { rollingMax, rollingMin } from '../kernels/extremes.ts';
import { midway } from '../kernels/prices.ts';
import { period } from '../param-builders.ts';

/**
 * Ichimoku Cloud: trend, support and resistance from the midpoints of three ranges. A price above the cloud
 * between the two spans is read as an uptrend.
 *
 *     midpoint(n) = (highest(high, n) + lowest(low, n)) / 2
 *     conversion = midpoint(conversionPeriod)
 *     base = midpoint(basePeriod)
 *     spanA = (conversion + base) / 2
 *     spanB = midpoint(spanPeriod)
 *     lagging = close
 *
 * Each value is on the bar that it is known at. A chart draws the spans `displacement` bars ahead and the lagging
 * line as many behind, so the cloud over today's bar is `ta.lag(spanA, 26)`. TradingView shifts by one bar less
 * than its setting: its default is a displacement of 25 here.
 */
export function ichimoku(
  bars: Pick<Bars, 'high' | 'low' | 'close'>,
  conversionPeriod = 9,
  basePeriod = 26,
  spanPeriod = 52,
): Record<'conversion' | 'base' | 'spanA' | 'spanB' | 'lagging', Float64Array> {
  checkPeriods('ichimoku', { conversionPeriod, basePeriod, spanPeriod });
  const { high, low, close } = toColumns('ichimoku', bars, 'high', 'low', 'close');
  const midpoint = (period: number) => midway(rollingMax(high, period), rollingMin(low, period));
  const conversion = midpoint(conversionPeriod);
  const base = midpoint(basePeriod);
  return { conversion, base, spanA: midway(conversion, base), spanB: midpoint(spanPeriod), lagging: close.slice() };
}

export const ICHIMOKU = defineIndicator({
  spec: {
    name: 'ICHIMOKU',
    description: 'Ichimoku Cloud',
    category: 'Trend',
    params: {
      conversionPeriod: period(9, 'Bars in the conversion line'),
      basePeriod: period(26, 'Bars in the base line'),
      spanPeriod: period(52, 'Bars in leading span B'),
      displacement: period(26, 'How many bars the spans are drawn ahead, and the lagging line behind', 0),
    },
    valueType: 'PRICE',
    outputs: {
      conversion: { label: 'Conversion' },
      base: { label: 'Base' },
      spanA: { label: 'Leading span A', fillTo: 'spanB', offset: (params) => params.displacement },
      spanB: { label: 'Leading span B', offset: (params) => params.displacement },
      lagging: { label: 'Lagging span', offset: (params) => -params.displacement },
    },
    warmup: (params) => Math.max(params.conversionPeriod, params.basePeriod, params.spanPeriod) - 1,
  },
  computeSeries: (params, bars) => ichimoku(bars, params.conversionPeriod, params.basePeriod, params.spanPeriod),
});
