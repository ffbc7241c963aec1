import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toAligned } from '../arguments.ts';
import { product, ratio } from '../kernels/arithmetic.ts';
import { rollingCovariance } from '../kernels/rolling.ts';
import { period } from '../param-builders.ts';
import { stddev } from './stddev.ts';

/**
 * Pearson's Correlation: how closely two series move together, from -1 (opposite) to 1 (in step).
 *
 *     CORREL = covariance(source, against) / (stddev(source) * stddev(against))
 *
 * A window in which either is flat gives 0.
 */
export function correl(values: Values, against: Values, period = 30): Float64Array {
  checkPeriods('correl', { period });
  const { values: x, against: y } = toAligned('correl', { values, against });
  const spreads = product(stddev(x, period), stddev(y, period));
  // Rounding can take a perfect correlation a hair past 1.
  return ratio(rollingCovariance(x, y, period), spreads, { whenZero: 0 }).map((r) => Math.max(-1, Math.min(r, 1)));
}

export const CORREL = defineIndicator({
  spec: {
    name: 'CORREL',
    description: "Pearson's Correlation",
    category: 'Statistics',
    params: {
      period: period(30),
      source: param.source({ default: 'high' }),
      against: param.source({ default: 'low', description: 'The series to compare with' }),
    },
    valueType: 'NUMBER',
    levels: [0],
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => correl(bars[params.source], bars[params.against], params.period),
});
