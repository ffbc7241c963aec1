import { newColumn } from '../../column-memory.ts';
import { firstValue } from './gaps.ts';
import { inWholeStretches } from './stretches.ts';

/** Wilder's average gain as a percentage of his average move, and 50 while nothing has moved. It skips gaps. */
export function relativeStrength(values: Float64Array, period: number): Float64Array {
  const { length } = values;
  const strengths = newColumn(length);
  const first = firstValue(values);
  const seeded = firstValue(values, period);
  const state = Float64Array.of(0, 0, 50, values[first]);
  const advanceOver = (bars: [number, number], decay: number) =>
    inWholeStretches(values, strengths, bars, state, (carried, from, to) =>
      advance(values, strengths, decay, carried, from, to),
    );
  advanceOver([first + 1, Math.min(seeded + 1, length)], 1);
  advanceOver([seeded + 1, length], 1 - 1 / period);
  return strengths.fill(Number.NaN, 0, seeded);
}

/** Sums stand in for the averages, since the period cancels in their ratio. */
function advance(
  prices: Float64Array,
  strengths: Float64Array,
  decay: number,
  state: Float64Array,
  from: number,
  to: number,
): void {
  const forgets = decay === 0;
  let twiceGains = state[0];
  let moves = state[1];
  let strength = state[2];
  let previous = state[3];
  for (let i = from; i < to; i++) {
    const price = prices[i];
    const change = price - previous;
    const move = Math.abs(change);
    previous = price;
    twiceGains = twiceGains * decay + (move + change);
    moves = moves * decay + move;
    if (forgets) strength = 50;
    // Without a move both sums shrink alike. Dividing them anew would only add rounding noise to a flat line.
    if (move > 0) strength = 50 * (twiceGains / moves);
    strengths[i] = strength;
  }
  state[0] = twiceGains;
  state[1] = moves;
  state[2] = strength;
  state[3] = previous;
}
