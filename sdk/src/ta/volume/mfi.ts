import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { blank } from '../kernels/gaps.ts';
import { rollingRatio } from '../kernels/rolling.ts';
import { inStretches } from '../kernels/stretches.ts';
import { period } from '../param-builders.ts';

/**
 * Money Flow Index: how much of the money that recently changed hands did so on rising bars, from 0 to 100. Above
 * 80 is read as overbought and below 20 as oversold.
 *
 *     flow = typical price * volume
 *     MFI = 100 * sum(flow where the typical price rose, period) / sum(flow where it changed, period)
 *
 * A window with flat prices or no volume gives 0.
 */
export function mfi(bars: Pick<Bars, 'high' | 'low' | 'close' | 'volume'>, period = 14): Float64Array {
  checkPeriods('mfi', { period });
  const { rising, moving } = moneyFlows(toColumns('mfi', bars, 'high', 'low', 'close', 'volume'));
  return rollingRatio(rising, moving, period, { whenZero: 0, times: 100 });
}

type FlowColumns = Pick<Bars, 'high' | 'low' | 'close' | 'volume'>;

/** Each bar's flow where the typical price rose, and where it changed at all. */
function moneyFlows({ high, low, close, volume }: FlowColumns): { rising: Float64Array; moving: Float64Array } {
  const flows = { rising: blank(close.length, 1), moving: blank(close.length, 1) };
  const { rising, moving } = flows;
  inStretches(1, close.length, [(high[0] + low[0] + close[0]) / 3], (state, from, to) => {
    let previous = state[0];
    for (let i = from; i < to; i++) {
      const price = (high[i] + low[i] + close[i]) / 3;
      const flow = Number.isNaN(previous) ? previous : price * volume[i];
      rising[i] = flow * Number(price > previous);
      moving[i] = flow * Number(price !== previous);
      previous = price;
    }
    state[0] = previous;
  });
  return flows;
}

export const MFI = defineIndicator({
  spec: {
    name: 'MFI',
    description: 'Money Flow Index',
    category: 'Volume',
    params: { period: period(14) },
    valueType: 'NUMBER',
    levels: [20, 80],
    warmup: (params) => params.period,
  },
  computeSeries: (params, bars) => mfi(bars, params.period),
});
