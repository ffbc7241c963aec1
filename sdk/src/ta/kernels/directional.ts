import type { Bars } from '../../bars.ts';
import { ratio } from './arithmetic.ts';
import { blank, skippingGaps } from './gaps.ts';
import { type RangeColumns, trueRanges } from './true-range.ts';

type Extremes = Pick<Bars, 'high' | 'low'>;

/** 1 for upward movement, -1 for downward. */
type Side = 1 | -1;

/** How far a bar reached beyond the one before on one side, if that is further than on the other side. Else 0. */
export function movement(reach: number, otherReach: number): number {
  // Multiplied rather than chosen, since prices would make a branch unpredictable.
  return reach * (Number(reach > otherReach) & Number(reach > 0));
}

/** Wilder's running sum of one side's movement. It skips gaps. */
export function directionalMovement({ high, low }: Extremes, period: number, side: Side): Float64Array {
  return skippingGaps([high, low], (highs, lows) => {
    const moves = blank(highs.length, 1);
    for (let i = 1; i < moves.length; i++) {
      const up = highs[i] - highs[i - 1];
      const down = lows[i - 1] - lows[i];
      moves[i] = side === 1 ? movement(up, down) : movement(down, up);
    }
    return wilderSums(moves, period);
  });
}

/** One side's movement as a percentage of the true range; with a period of 1, like TA-Lib's, as a fraction. */
export function directionalIndicator(bars: RangeColumns, period: number, side: Side): Float64Array {
  return skippingGaps([bars.high, bars.low, bars.close], (high, low, close) => {
    const moved = directionalMovement({ high, low }, period, side);
    const ranged = wilderSums(trueRanges({ high, low, close }), period);
    return ratio(moved, ranged, { whenZero: 0, times: period === 1 ? 1 : 100 }).fill(Number.NaN, 0, period);
  });
}

/** From bar 1 on, it adds up period - 1 values; after that, 1 / period of the sum goes before each is added. */
function wilderSums(values: Float64Array, period: number): Float64Array {
  const sums = blank(values.length, Math.max(period - 1, 1));
  const decay = 1 - 1 / period;
  let sum = 0;
  for (let i = 1; i < sums.length; i++) {
    sum = (i < period ? sum : sum * decay) + values[i];
    if (i >= period - 1) sums[i] = sum;
  }
  return sums;
}

/**
 * Wilder's average, over `smoothing` bars, of DX, in one pass that skips gaps. The sums of movement begin to decay
 * after `seedMoves` moves. The true range divides both sides alike, so it drops out.
 */
export function directionalIndex(
  { high, low }: Extremes,
  { period, seedMoves, smoothing }: { period: number; seedMoves: number; smoothing: number },
): Float64Array {
  const indexes = new Float64Array(high.length);
  const decay = 1 - 1 / period;
  const weight = 1 / smoothing;
  const seeded = period + smoothing - 1;
  let ups = 0;
  let downs = 0;
  let average = 0;
  let previousHigh = 0;
  let previousLow = 0;
  let moves = -1;
  for (let i = 0; i < indexes.length; i++) {
    if (!Number.isFinite(high[i] + low[i])) {
      indexes[i] = Number.NaN;
      continue;
    }
    const up = high[i] - previousHigh;
    const down = previousLow - low[i];
    previousHigh = high[i];
    previousLow = low[i];
    if (++moves > 0) {
      const kept = moves > seedMoves ? decay : 1;
      ups = ups * kept + movement(up, down);
      downs = downs * kept + movement(down, up);
    }
    const index = ups + downs === 0 ? 0 : 100 * (Math.abs(ups - downs) / (ups + downs));
    if (moves > seeded) average = average * (1 - weight) + index * weight;
    else if (moves >= period) average += (index - average) / (moves - period + 1);
    indexes[i] = moves < seeded ? Number.NaN : average;
  }
  return indexes;
}
