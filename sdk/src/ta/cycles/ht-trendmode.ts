import type { Values } from '../../bars.ts';
import { newColumn } from '../../column-memory.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { toSeries } from '../arguments.ts';
import { cyclePhases, cycleTrendline, sineWaves } from '../kernels/dominant-cycle.ts';
import { skippingGaps } from '../kernels/gaps.ts';
import { LONG_START, LONG_WARMUP, measureCycle } from '../kernels/hilbert.ts';

/**
 * Trend Mode: 1 while the market trends and 0 while it swings, which tells a trend follower's tools from an
 * oscillator's.
 *
 *     swinging = the sine waves crossed within half a cycle, or the phase advances at 0.67 to 1.5 times the cycle's pace
 *     mode = 0 when swinging and the smoothed price is within 1.5% of the trendline, else 1
 *
 * Flat prices stall the phase, and so give 1.
 */
export function htTrendMode(values: Values): Float64Array {
  return skippingGaps([toSeries('htTrendMode', values)], trendModes);
}

function trendModes(prices: Float64Array): Float64Array {
  const cycle = measureCycle(prices, LONG_START);
  const phases = cyclePhases(cycle);
  const { sine, leadSine } = sineWaves(phases);
  const trendline = cycleTrendline(prices, cycle);
  const modes = newColumn(prices.length);
  let previousSide = 0;
  let barsSinceCross = 0;
  for (let i = LONG_START; i < modes.length; i++) {
    const side = Math.sign(sine[i] - leadSine[i]);
    barsSinceCross = side !== 0 && side !== previousSide ? 1 : barsSinceCross + 1;
    previousSide = side;
    const pace = ((phases[i] - phases[i - 1]) * cycle.period[i]) / 360;
    const swinging = barsSinceCross < cycle.period[i] / 2 || (pace > 0.67 && pace < 1.5);
    const strayed = trendline[i] !== 0 && Math.abs(cycle.smooth[i] / trendline[i] - 1) >= 0.015;
    modes[i] = Number(strayed || !swinging);
  }
  return modes.fill(Number.NaN, 0, LONG_WARMUP);
}

export const HT_TRENDMODE = defineIndicator({
  spec: {
    name: 'HT_TRENDMODE',
    description: 'Hilbert Transform: Trend or Cycle Mode',
    category: 'Cycles',
    params: { source: param.source() },
    valueType: 'NUMBER',
    outputs: { value: { label: 'Trending', plot: 'step' } },
    warmup: () => LONG_WARMUP,
  },
  computeSeries: (params, bars) => ({ value: htTrendMode(bars[params.source]) }),
});
