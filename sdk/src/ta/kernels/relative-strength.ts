import { blank, firstValue } from './gaps.ts';

/** Wilder's average gain as a percentage of his average move, and 50 while nothing has moved. It skips gaps. */
export function relativeStrength(values: Float64Array, period: number): Float64Array {
  const first = firstValue(values);
  const strengths = blank(values.length, first + 1);
  if (first === values.length) return strengths;
  const decay = 1 - 1 / period;
  // Sums stand in for the averages, since the period cancels in their ratio.
  let gains = 0;
  let moves = 0;
  let count = 0;
  let strength = 50;
  let previous = values[first];
  for (let i = first + 1; i < values.length; i++) {
    const change = values[i] - previous;
    if (!Number.isFinite(change)) {
      strengths[i] = Number.NaN;
      continue;
    }
    previous = values[i];
    const kept = ++count > period ? decay : 1;
    const move = Math.abs(change);
    gains = gains * kept + (move + change) * 0.5;
    moves = moves * kept + move;
    // Without a move both sums shrink alike. Dividing them anew would only add rounding noise to a flat line.
    if (move > 0) strength = 100 * (gains / moves);
    else if (period === 1) strength = 50;
    strengths[i] = count < period ? Number.NaN : strength;
  }
  return strengths;
}
