import type { Check } from '@wickwork/sdk/client';
import type { Settings } from '../settings.ts';
import type { SampleData } from './sample-data.ts';
import { type Baseline, BUDGET_MS, count, type Subject, succeeded } from './subject.ts';

const FEWEST_BARS = 2500;
const ENOUGH_BARS = 40_000;
/** Time that grows as the bars to this power or more is faster than linear, whatever the noise. */
const STEEP = 1.6;
/** Below this, compiling and collecting garbage weigh more than the plugin's own work. */
const TELLING_MS = 20;
const REPEATS = 3;

interface Timing {
  bars: number;
  ms: number;
}

/** Times it on more and more bars, in processor time, and stops before a size that would take too long. */
export async function checkSpeed(
  subject: Subject,
  baseline: Baseline,
  samples: SampleData,
  { timeoutMs, maxBars }: Pick<Settings, 'timeoutMs' | 'maxBars'>,
): Promise<Check> {
  const time = async (bars: number): Promise<Timing | string> => {
    const [result] = await subject.run(
      [{ params: subject.defaults, data: samples.synthetic(bars, baseline.data.step ?? 0) }],
      BUDGET_MS,
    );
    return succeeded(result)
      ? { bars, ms: Math.max(result.elapsedMs, 0.01) }
      : `On ${count(bars)} bars: ${result?.message}`;
  };

  let small: Timing | undefined;
  let large: Timing = { bars: baseline.data.table.length, ms: baseline.result.elapsedMs };
  for (let bars = FEWEST_BARS; bars > 0; bars = nextSize(small, large, timeoutMs)) {
    const timing = await time(bars);
    if (typeof timing === 'string') return { id: 'speed', status: 'warn', message: timing };
    [small, large] = [large, timing];
    // One slow run may be bad luck, so the verdict goes by the best of a few.
    for (let again = 1; again < REPEATS && isSteep(small, large) && large.ms < timeoutMs / 4; again++) {
      const repeat = await time(bars);
      if (typeof repeat !== 'string' && repeat.ms < large.ms) large = repeat;
    }
  }

  const steep = small !== undefined && isSteep(small, large);
  const power = small && steep ? growth(small, large) : 1;
  const per10k = large.ms * (10_000 / large.bars) ** power;
  const fit = large.bars * (timeoutMs / large.ms) ** (1 / power);
  const fitting =
    fit >= maxBars
      ? `All ${count(maxBars)} bars that a run may have fit`
      : `About ${count(Number(fit.toPrecision(2)))} bars fit`;
  const figures = `About ${Number(per10k.toPrecision(2))} ms per 10,000 bars. ${fitting} in the ${timeoutMs / 1000} s limit.`;
  if (!small || !steep) return { id: 'speed', status: fit < 10_000 ? 'warn' : 'pass', message: figures };
  const evidence = `${count(small.bars)} bars took ${small.ms.toFixed(1)} ms and ${count(large.bars)} took ${large.ms.toFixed(1)} ms`;
  return { id: 'speed', status: 'warn', message: `Its time grows faster than linearly: ${evidence}. ${figures}` };
}

/** How many bars to time next, or 0 when enough is known. */
function nextSize(small: Timing | undefined, large: Timing, timeoutMs: number): number {
  if (!small || !isSteep(small, large))
    return large.bars < ENOUGH_BARS && large.ms < timeoutMs / 20 ? 4 * large.bars : 0;
  // Linear code has one steep step too, where its objects outgrow V8's young generation. Real growth goes on.
  const isConfirmed = large.bars === 2 * small.bars;
  return isConfirmed || large.ms > timeoutMs / 6 ? 0 : 2 * large.bars;
}

function growth(small: Timing, large: Timing): number {
  return Math.log(large.ms / small.ms) / Math.log(large.bars / small.bars);
}

function isSteep(small: Timing, large: Timing): boolean {
  return large.ms > TELLING_MS && growth(small, large) >= STEEP;
}
