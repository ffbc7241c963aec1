import { skippingGaps } from './gaps.ts';
import { inStretches } from './stretches.ts';

/** Wilder's average gain as a percentage of his average move, and 50 while nothing has moved. It skips gaps. */
export function relativeStrength(values: Float64Array, period: number): Float64Array {
  return skippingGaps([values], (prices) => strengthsOf(prices, period).fill(Number.NaN, 0, period));
}

function strengthsOf(prices: Float64Array, period: number): Float64Array {
  const strengths = new Float64Array(prices.length).fill(50, 0, 1);
  const decay = 1 - 1 / period;
  // Sums stand in for the averages, since the period cancels in their ratio.
  inStretches(1, prices.length, { gains: 0, moves: 0 }, ({ gains, moves }, from, to) => {
    for (let i = from; i < to; i++) {
      const change = prices[i] - prices[i - 1];
      const move = Math.abs(change);
      const kept = i > period ? decay : 1;
      gains = gains * kept + (move + change) * 0.5;
      moves = moves * kept + move;
      // Without a move both sums shrink alike. Dividing them anew would only add rounding noise to a flat line.
      if (move > 0) strengths[i] = 100 * (gains / moves);
      else strengths[i] = period === 1 ? 50 : strengths[i - 1];
    }
    return { gains, moves };
  });
  return strengths;
}
