import type { MaType } from '../ma-types.ts';
import type { StochasticLines } from '../outputs.ts';
import { movingAverage } from './averages.ts';
import { rollingMax, rollingMin } from './extremes.ts';
import { startWith } from './gaps.ts';
import type { RangeColumns } from './true-range.ts';

/** Where each close lies between its window's lowest low (0) and highest high (100). A window with no range gives 0. */
export function rawStochastic({ high, low, close }: RangeColumns, period: number): Float64Array {
  const lowest = rollingMin(low, period);
  const positions = rollingMax(high, period);
  for (let i = 0; i < positions.length; i++) {
    const range = positions[i] - lowest[i];
    const rise = close[i] - lowest[i];
    positions[i] = range === 0 ? 0 * rise : 100 * (rise / range);
  }
  return positions;
}

/** %K with its average %D. As in TA-Lib, %K (which is changed in place) shows only once %D does. */
export function withPercentD(k: Float64Array, period: number, type: MaType): StochasticLines {
  const d = movingAverage(k, period, type);
  return { k: startWith(k, d), d };
}
