import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toAligned } from '../arguments.ts';
import { rollingCovariance } from '../kernels/rolling.ts';
import { period } from '../param-builders.ts';

/**
 * Covariance: how much two series move together (positive) or apart (negative), in the product of their units.
 *
 *     COVARIANCE = mean((value - mean value) * (against - mean against)), over `period` bars
 *
 * It is the population's, like `VAR`. A flat window gives 0.
 */
export function covariance(values: Values, against: Values, period = 30): Float64Array {
  checkPeriods('covariance', { period });
  const columns = toAligned('covariance', { values, against });
  return rollingCovariance(columns.values, columns.against, period);
}

export const COVARIANCE = defineIndicator({
  spec: {
    name: 'COVARIANCE',
    description: 'Covariance',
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
  computeSeries: (params, bars) => covariance(bars[params.source], bars[params.against], params.period),
});
