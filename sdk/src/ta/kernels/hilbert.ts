import { newColumn } from '../../column-memory.ts';
import { blank, skippingGaps } from './gaps.ts';

/*
 * John Ehlers' cycle measurement (Rocket Science for Traders, 2001). Its filters start from zero and never quite
 * forget it, so the bar on which they start is part of the result. These are TA-Lib's starts and warm-ups.
 */
export const SHORT_START = 12;
export const SHORT_WARMUP = 32;
export const LONG_START = 37;
export const LONG_WARMUP = 63;

export const DEGREES_PER_RADIAN = 180 / Math.PI;
export const LONGEST_CYCLE = 50;
const SHORTEST_CYCLE = 6;

/** Each column is 0 before the start. */
export type Cycle = {
  /** The price under a four-bar weighted average. */
  smooth: Float64Array;
  inPhase: Float64Array;
  quadrature: Float64Array;
  /** The length of the dominant cycle, in bars. */
  period: Float64Array;
};

/** The mean of the last four values with weights 4, 3, 2 and 1. */
export function weighFour(values: Float64Array, i: number): number {
  return (4 * values[i] + 3 * values[i - 1] + 2 * values[i - 2] + values[i - 3]) / 10;
}

/** A short Hilbert transform: it shifts each cycle by a quarter turn, three bars late. */
function quarterTurn(values: Float64Array, i: number): number {
  return 0.0962 * (values[i] - values[i - 6]) + 0.5769 * (values[i - 2] - values[i - 4]);
}

/** Splits prices that have no gaps into a rotating phasor, and measures how many bars one turn takes. */
export function measureCycle(prices: Float64Array, start: number): Cycle {
  const [smooth, detrended, inPhase, quadrature, period] = Array.from({ length: 5 }, () => newColumn(prices.length));
  let bars = 0;
  let x = 0;
  let y = 0;
  let turnCos = 0;
  let turnSin = 0;
  for (let i = start; i < prices.length; i++) {
    // The short transform weakens long cycles, and this makes up for it.
    const gain = 0.075 * bars + 0.54;
    smooth[i] = weighFour(prices, i);
    detrended[i] = gain * quarterTurn(smooth, i);
    inPhase[i] = detrended[i - 3];
    quadrature[i] = gain * quarterTurn(detrended, i);

    // The phasor times the conjugate of the one before has the angle that it turned through in this bar.
    const nextX = 0.2 * (inPhase[i] - gain * quarterTurn(quadrature, i)) + 0.8 * x;
    const nextY = 0.2 * (quadrature[i] + gain * quarterTurn(inPhase, i)) + 0.8 * y;
    turnCos = 0.2 * (nextX * x + nextY * y) + 0.8 * turnCos;
    turnSin = 0.2 * (nextX * y - nextY * x) + 0.8 * turnSin;
    x = nextX;
    y = nextY;

    const measured = turnCos === 0 || turnSin === 0 ? bars : (2 * Math.PI) / Math.atan(turnSin / turnCos);
    bars = 0.2 * clamp(clamp(measured, 0.67 * bars, 1.5 * bars), SHORTEST_CYCLE, LONGEST_CYCLE) + 0.8 * bars;
    period[i] = 0.33 * bars + 0.67 * period[i - 1];
  }
  return { smooth, inPhase, quadrature, period };
}

function clamp(value: number, min: number, max: number): number {
  return Math.min(Math.max(value, min), max);
}

/** MAMA and the slower average that follows it. It skips gaps. */
export function mesaAverages(
  values: Float64Array,
  fastLimit: number,
  slowLimit: number,
): { mama: Float64Array; fama: Float64Array } {
  return skippingGaps([values], (prices) => {
    const { inPhase, quadrature } = measureCycle(prices, SHORT_START);
    const mama = blank(prices.length, SHORT_WARMUP);
    const fama = blank(prices.length, SHORT_WARMUP);
    let leader = 0;
    let follower = 0;
    let previousPhase = 0;
    for (let i = SHORT_START; i < prices.length; i++) {
      const phase = inPhase[i] === 0 ? 0 : Math.atan(quadrature[i] / inPhase[i]) * DEGREES_PER_RADIAN;
      const turn = previousPhase - phase;
      const weight = turn > 1 ? Math.max(fastLimit / turn, slowLimit) : fastLimit;
      previousPhase = phase;
      leader += (prices[i] - leader) * weight;
      follower += (leader - follower) * weight * 0.5;
      if (i < SHORT_WARMUP) continue;
      mama[i] = leader;
      fama[i] = follower;
    }
    return { mama, fama };
  });
}
