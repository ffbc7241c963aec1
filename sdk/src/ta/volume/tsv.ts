import type { Bars } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { checkPeriods, toColumns } from '../arguments.ts';
import { changes, product } from '../kernels/arithmetic.ts';
import { rollingMean, rollingSum } from '../kernels/rolling.ts';
import { period } from '../param-builders.ts';

/**
 * Time Segmented Volume: the money that moved in or out over recent bars.
 *
 *     tsv = sum((close - previous close) * volume, period)
 *     signal = sma(tsv, signalPeriod)
 *
 * Worden's own formula is not published; this is the one in common use. Flat prices and zero volume give 0.
 */
export function tsv(
  bars: Pick<Bars, 'close' | 'volume'>,
  period = 13,
  signalPeriod = 7,
): Record<'tsv' | 'signal', Float64Array> {
  checkPeriods('tsv', { period, signalPeriod });
  const { close, volume } = toColumns('tsv', bars, 'close', 'volume');
  const line = rollingSum(product(changes(close), volume), period);
  return { tsv: line, signal: rollingMean(line, signalPeriod) };
}

export const TSV = defineIndicator({
  spec: {
    name: 'TSV',
    description: 'Time Segmented Volume',
    category: 'Volume',
    params: { period: period(13), signalPeriod: period(7, 'Bars in the signal line') },
    valueType: 'NUMBER',
    outputs: { tsv: { label: 'TSV', plot: 'histogram' }, signal: { label: 'Signal' } },
    levels: [0],
    warmup: (params) => params.period + params.signalPeriod - 1,
  },
  computeSeries: (params, bars) => tsv(bars, params.period, params.signalPeriod),
});
