import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { minus, plus, product, ratio } from '../kernels/arithmetic.ts';
import { rollingMean } from '../kernels/rolling.ts';
import { BAND_OUTPUTS, type Bands } from '../outputs.ts';
import { period } from '../param-builders.ts';

/**
 * Acceleration Bands: Price Headley's channel, as wide as the bars are tall. A close outside it is read as a
 * breakout.
 *
 *     width = 4 * (high - low) / (high + low)
 *     upper = sma(high * (1 + width), period)
 *     middle = sma(close, period)
 *     lower = sma(low * (1 - width), period)
 *
 * A bar whose high and low add up to 0 has a width of 0.
 */
export function accbands(bars: Pick<Bars, 'high' | 'low' | 'close'>, period = 20): Bands {
  checkPeriods('accbands', { period });
  const { high, low, close } = toColumns('accbands', bars, 'high', 'low', 'close');
  const width = ratio(minus(high, low), plus(high, low), { whenZero: 0, times: 4 });
  return {
    upper: rollingMean(plus(high, product(high, width)), period),
    middle: rollingMean(close, period),
    lower: rollingMean(minus(low, product(low, width)), period),
  };
}

export const ACCBANDS = defineIndicator({
  spec: {
    name: 'ACCBANDS',
    description: 'Acceleration Bands',
    category: 'Volatility',
    params: { period: period(20) },
    valueType: 'PRICE',
    outputs: BAND_OUTPUTS,
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => accbands(bars, params.period),
});
