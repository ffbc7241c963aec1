import { plus, ratio } from './arithmetic.ts';
import { rollingCovariance, rollingMean } from './rolling.ts';

/** The mean of each window's prices, weighted by volume. A window without volume gives their plain mean. */
export function rollingVolumeWeightedMean(prices: Float64Array, volume: Float64Array, period: number): Float64Array {
  // mean(price * volume) = mean(price) * mean(volume) + their covariance. In this form flat prices stay exactly flat.
  const lean = ratio(rollingCovariance(prices, volume, period), rollingMean(volume, period), { whenZero: 0 });
  return plus(rollingMean(prices, period), lean);
}
