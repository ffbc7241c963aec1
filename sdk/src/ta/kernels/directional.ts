import type { Bars } from '../../bars.ts';
import { newColumn } from '../../column-memory.ts';
import { ratio } from './arithmetic.ts';
import { blank, skippingGaps } from './gaps.ts';
import { inStretches } from './stretches.ts';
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

interface IndexRules {
  period: number;
  /** How many moves are simply added up before the sums begin to decay. */
  seedMoves: number;
  /** How many bars DX is averaged over. */
  smoothing: number;
}

/** Wilder's average of DX, in one pass. The true range divides both sides alike, so it drops out. It skips gaps. */
export function directionalIndex(bars: Extremes, rules: IndexRules): Float64Array {
  const warmup = rules.period + rules.smoothing - 1;
  return skippingGaps([bars.high, bars.low], (high, low) =>
    averageIndexes(high, low, rules).fill(Number.NaN, 0, warmup),
  );
}

function averageIndexes(
  high: Float64Array,
  low: Float64Array,
  { period, seedMoves, smoothing }: IndexRules,
): Float64Array {
  const averages = newColumn(high.length);
  const decay = 1 - 1 / period;
  inStretches(1, high.length, [0, 0, 0], (state, from, to) => {
    let ups = state[0];
    let downs = state[1];
    let average = state[2];
    for (let i = from; i < to; i++) {
      const up = high[i] - high[i - 1];
      const down = low[i - 1] - low[i];
      const kept = i > seedMoves ? decay : 1;
      ups = ups * kept + movement(up, down);
      downs = downs * kept + movement(down, up);
      const index = ups + downs === 0 ? 0 : 100 * (Math.abs(ups - downs) / (ups + downs));
      // From the first DX on, weights of 1, 1/2, 1/3 and so on make a running mean, which is the seed.
      const weight = 1 / Math.min(Math.max(i - period + 1, 1), smoothing);
      average = average * (1 - weight) + index * weight;
      averages[i] = average;
    }
    state[0] = ups;
    state[1] = downs;
    state[2] = average;
  });
  return averages;
}
