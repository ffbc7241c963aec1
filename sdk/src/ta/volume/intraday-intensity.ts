import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { scaled } from '../kernels/arithmetic.ts';
import { period } from '../param-builders.ts';
import { cmf } from './cmf.ts';

/**
 * Intraday Intensity: Bostian's trace of large traders, who are thought to move the price toward the close. This is
 * the normalised form that goes with Bollinger Bands, from -100 to 100, which is `CMF` in percent.
 *
 *     II = 100 * sum((2 * close - high - low) / (high - low) * volume, period) / sum(volume, period)
 *
 * A bar with no range adds 0, and a window with no volume gives 0.
 */
export function intradayIntensity(bars: Pick<Bars, 'high' | 'low' | 'close' | 'volume'>, period = 21): Float64Array {
  checkPeriods('intradayIntensity', { period });
  return scaled(cmf(toColumns('intradayIntensity', bars, 'high', 'low', 'close', 'volume'), period), 100);
}

export const INTRADAY_INTENSITY = defineIndicator({
  spec: {
    name: 'INTRADAY_INTENSITY',
    description: 'Intraday Intensity',
    category: 'Volume',
    params: { period: period(21) },
    valueType: 'NUMBER',
    outputs: { value: { plot: 'histogram' } },
    levels: [0],
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => ({ value: intradayIntensity(bars, params.period) }),
});
