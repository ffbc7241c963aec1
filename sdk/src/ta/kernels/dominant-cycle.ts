import { newColumn } from '../../column-memory.ts';
import { type Cycle, DEGREES_PER_RADIAN, LONG_START, LONGEST_CYCLE, weighFour } from './hilbert.ts';

/** Where in its dominant cycle the price is, in degrees. A window that does not move keeps the phase that it had. */
export function cyclePhases({ smooth, period }: Cycle): Float64Array {
  const phases = newColumn(smooth.length);
  const waves = Array.from({ length: LONGEST_CYCLE + 1 }, (): Float64Array | undefined => undefined);
  for (let i = LONG_START; i < phases.length; i++) {
    const bars = Math.round(period[i]);
    const wave = waves[bars] ?? oneTurn(bars);
    waves[bars] = wave;
    // One term of a Fourier transform. A whole turn sums to 0, so prices may be measured from the latest.
    let sine = 0;
    let cosine = 0;
    for (let ago = 1; ago < bars; ago++) {
      sine += wave[2 * ago] * (smooth[i - ago] - smooth[i]);
      cosine += wave[2 * ago + 1] * (smooth[i - ago] - smooth[i]);
    }
    if (sine === 0 && cosine === 0) {
      phases[i] = phases[i - 1];
      continue;
    }
    // 360 / period makes up for the bar by which the smoothed price lags.
    const phase = Math.atan(sine / cosine) * DEGREES_PER_RADIAN + (cosine < 0 ? 270 : 90) + 360 / period[i];
    phases[i] = phase > 315 ? phase - 360 : phase;
  }
  return phases;
}

/** The sine and the cosine, in turn, of each step round a circle. */
function oneTurn(steps: number): Float64Array {
  return new Float64Array(2 * steps).map((_, i) =>
    (i % 2 ? Math.cos : Math.sin)((2 * Math.PI * Math.floor(i / 2)) / steps),
  );
}

/** The sine of each phase, and of the phase 45 degrees on. */
export function sineWaves(phases: Float64Array): { sine: Float64Array; leadSine: Float64Array } {
  return {
    sine: phases.map((phase) => Math.sin(phase / DEGREES_PER_RADIAN)),
    leadSine: phases.map((phase) => Math.sin((phase + 45) / DEGREES_PER_RADIAN)),
  };
}

/** The mean price over one dominant cycle, in which that cycle cancels, smoothed. */
export function cycleTrendline(prices: Float64Array, { period }: Cycle): Float64Array {
  const means = newColumn(prices.length);
  const trendline = newColumn(prices.length);
  for (let i = LONG_START; i < prices.length; i++) {
    const bars = Math.round(period[i]);
    let sum = 0;
    for (let ago = 1; ago < bars; ago++) sum += prices[i - ago] - prices[i];
    if (bars > 0) means[i] = prices[i] + sum / bars;
    trendline[i] = weighFour(means, i);
  }
  return trendline;
}
