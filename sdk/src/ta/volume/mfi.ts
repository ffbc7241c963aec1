import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { ratio } from '../kernels/arithmetic.ts';
import { blank } from '../kernels/gaps.ts';
import { rollingSum } from '../kernels/rolling.ts';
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
  return moneyFlowIndex(toColumns('mfi', bars, 'high', 'low', 'close', 'volume'), period);
}

function moneyFlowIndex(
  { high, low, close, volume }: Pick<Bars, 'high' | 'low' | 'close' | 'volume'>,
  period: number,
): Float64Array {
  const rising = blank(close.length, 1);
  const moving = blank(close.length, 1);
  let previous = (high[0] + low[0] + close[0]) / 3;
  for (let i = 1; i < close.length; i++) {
    const price = (high[i] + low[i] + close[i]) / 3;
    const flow = Number.isNaN(previous) ? Number.NaN : price * volume[i];
    rising[i] = flow * Number(price > previous);
    moving[i] = flow * Number(price !== previous);
    previous = price;
  }
  return ratio(rollingSum(rising, period), rollingSum(moving, period), { whenZero: 0, times: 100 });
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
