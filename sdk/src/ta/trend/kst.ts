import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { plus, returns } from '../kernels/arithmetic.ts';
import { rollingMean } from '../kernels/rolling.ts';
import { period } from '../param-builders.ts';

/**
 * Know Sure Thing: Pring's blend of four smoothed rates of change, the slower ones weighing more.
 *
 *     term(n) = sma(percent change over rocPeriod n, smaPeriod n)
 *     kst = term(1) + 2 * term(2) + 3 * term(3) + 4 * term(4)
 *     signal = sma(kst, signalPeriod)
 *
 * A change from a price of 0 counts as 0.
 */
export function kst(
  values: Values,
  rocPeriod1 = 10,
  rocPeriod2 = 15,
  rocPeriod3 = 20,
  rocPeriod4 = 30,
  smaPeriod1 = 10,
  smaPeriod2 = 10,
  smaPeriod3 = 10,
  smaPeriod4 = 15,
  signalPeriod = 9,
): Record<'kst' | 'signal', Float64Array> {
  checkPeriods('kst', { rocPeriod1, rocPeriod2, rocPeriod3, rocPeriod4 });
  checkPeriods('kst', { smaPeriod1, smaPeriod2, smaPeriod3, smaPeriod4, signalPeriod });
  const series = toSeries('kst', values);
  const term = (weight: number, rocPeriod: number, smaPeriod: number) =>
    rollingMean(returns(series, rocPeriod, { whenZero: 0, times: 100 * weight }), smaPeriod);
  const line = plus(
    plus(term(1, rocPeriod1, smaPeriod1), term(2, rocPeriod2, smaPeriod2)),
    plus(term(3, rocPeriod3, smaPeriod3), term(4, rocPeriod4, smaPeriod4)),
  );
  return { kst: line, signal: rollingMean(line, signalPeriod) };
}

export const KST = defineIndicator({
  spec: {
    name: 'KST',
    description: 'Know Sure Thing',
    category: 'Trend',
    params: {
      rocPeriod1: period(10, 'Bars in the first rate of change'),
      rocPeriod2: period(15, 'Bars in the second rate of change'),
      rocPeriod3: period(20, 'Bars in the third rate of change'),
      rocPeriod4: period(30, 'Bars in the fourth rate of change'),
      smaPeriod1: period(10, 'Bars in the average of the first'),
      smaPeriod2: period(10, 'Bars in the average of the second'),
      smaPeriod3: period(10, 'Bars in the average of the third'),
      smaPeriod4: period(15, 'Bars in the average of the fourth'),
      signalPeriod: period(9, 'Bars in the signal line'),
      source: param.source(),
    },
    valueType: 'NUMBER',
    outputs: { kst: { label: 'KST' }, signal: { label: 'Signal' } },
    levels: [0],
    warmup: (params) =>
      Math.max(
        params.rocPeriod1 + params.smaPeriod1,
        params.rocPeriod2 + params.smaPeriod2,
        params.rocPeriod3 + params.smaPeriod3,
        params.rocPeriod4 + params.smaPeriod4,
      ) +
      params.signalPeriod -
      2,
  },
  computeSeries: (params, bars) =>
    kst(
      bars[params.source],
      params.rocPeriod1,
      params.rocPeriod2,
      params.rocPeriod3,
      params.rocPeriod4,
      params.smaPeriod1,
      params.smaPeriod2,
      params.smaPeriod3,
      params.smaPeriod4,
      params.signalPeriod,
    ),
});
