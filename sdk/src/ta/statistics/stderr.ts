import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { minus, scaled } from '../kernels/arithmetic.ts';
import { rollingFit } from '../kernels/fit.ts';
import { roots } from '../kernels/magnitudes.ts';
import { period } from '../param-builders.ts';

/**
 * Standard Error: how far recent values typically lie from their least-squares line.
 *
 *     STDERR = sqrt(sum((value - line)^2, period) / (period - 2))
 *
 * A flat window gives 0.
 */
export function stderr(values: Values, period = 14): Float64Array {
  checkPeriods('stderr', { period }, 3);
  const { variance, explained } = rollingFit(toSeries('stderr', values), period);
  return roots(scaled(minus(variance, explained), period / (period - 2)));
}

export const STDERR = defineIndicator({
  spec: {
    name: 'STDERR',
    description: 'Standard Error of the Regression Line',
    category: 'Statistics',
    params: { period: period(14, 'The number of bars', 3), source: param.source() },
    valueType: 'NUMBER',
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => stderr(bars[params.source], params.period),
});
