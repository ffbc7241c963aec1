import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkNumbers, toSeries } from '../arguments.ts';
import { blank, skippingGaps } from '../kernels/gaps.ts';
import { fraction } from '../param-builders.ts';

/**
 * GARCH(1, 1) Volatility: the forecast standard deviation of the next bar's return, as a fraction. It jumps after
 * a large move and then decays toward sqrt(omega / (1 - alpha - beta)), which is 1% a bar by default.
 *
 *     return = ln(value / previous value)
 *     variance = omega + alpha * return^2 + beta * previous variance
 *     GARCH = sqrt(variance)
 *
 * The params are given, not fitted, and the result is not annualised. The first squared return stands in for the
 * variance before it. A move to, from or across a price of 0 counts as a return of 0.
 */
export function garch(values: Values, omega = 0.000002, alpha = 0.1, beta = 0.88): Float64Array {
  checkNumbers('garch', { omega, alpha, beta }, 0, 1);
  return skippingGaps([toSeries('garch', values)], (series) => {
    const forecasts = blank(series.length, 1);
    let variance = 0;
    for (let i = 1; i < series.length; i++) {
      const move = Math.log(series[i] / series[i - 1]);
      const shock = Number.isFinite(move) ? move * move : 0;
      variance = omega + alpha * shock + beta * (i === 1 ? shock : variance);
      forecasts[i] = Math.sqrt(variance);
    }
    return forecasts;
  });
}

export const GARCH = defineIndicator({
  spec: {
    name: 'GARCH',
    description: 'GARCH(1, 1) Volatility',
    category: 'Volatility',
    params: {
      omega: fraction(0.000002, 'The variance that every bar adds'),
      alpha: fraction(0.1, 'The weight of the latest squared return'),
      beta: fraction(0.88, 'The weight of the previous variance'),
      source: param.source(),
    },
    valueType: 'PERCENT',
    warmup: () => 1,
  },
  computeSeries: (params, bars) => garch(bars[params.source], params.omega, params.alpha, params.beta),
});
