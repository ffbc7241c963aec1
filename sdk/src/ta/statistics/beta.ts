import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toAligned } from '../arguments.ts';
import { ratio, returns } from '../kernels/arithmetic.ts';
import { rollingCovariance, rollingVariance } from '../kernels/rolling.ts';
import { period } from '../param-builders.ts';

/**
 * Beta: how much `against` moves for each move of the source, by their returns from bar to bar.
 *
 *     BETA = covariance(source's returns, against's returns) / variance(source's returns)
 *
 * The order is TA-Lib's: for a stock's beta, the market is the source and the stock is `against`. A return from 0
 * counts as 0, and a source whose returns do not vary gives 0.
 */
export function beta(values: Values, against: Values, period = 5): Float64Array {
  checkPeriods('beta', { period });
  const pair = toAligned('beta', { values, against });
  const x = returns(pair.values, 1, { whenZero: 0 });
  const y = returns(pair.against, 1, { whenZero: 0 });
  return ratio(rollingCovariance(x, y, period), rollingVariance(x, period), { whenZero: 0 });
}

export const BETA = defineIndicator({
  spec: {
    name: 'BETA',
    description: 'Beta',
    category: 'Statistics',
    params: {
      period: period(5),
      source: param.source({ default: 'high' }),
      against: param.source({ default: 'low', description: 'The series to compare with' }),
    },
    valueType: 'NUMBER',
    levels: [1],
    warmup: (params) => params.period,
  },
  computeSeries: (params, bars) => beta(bars[params.source], bars[params.against], params.period),
});
