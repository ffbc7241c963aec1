import { BACKTEST_CURVES, type BacktestResult } from '@wickwork/sdk/client';

/** Cuts the curves down to `maxPoints` dates: both ends, and the lowest and highest equity of each stretch between. */
export function thinned(result: BacktestResult, maxPoints = Number.POSITIVE_INFINITY): BacktestResult {
  const { equity } = result;
  if (equity.length <= maxPoints) return result;
  const stretches = Math.floor((maxPoints - 2) / 2);
  const startOf = (stretch: number) => 1 + Math.floor((stretch * (equity.length - 2)) / stretches);
  const kept = new Set([0]);
  for (let stretch = 0; stretch < stretches; stretch++) {
    const [start, end] = [startOf(stretch), startOf(stretch + 1)];
    let [lowest, highest] = [start, start];
    for (let i = start; i < end; i++) {
      if (equity[i] < equity[lowest]) lowest = i;
      if (equity[i] > equity[highest]) highest = i;
    }
    kept.add(Math.min(lowest, highest)).add(Math.max(lowest, highest));
  }
  kept.add(equity.length - 1);
  const curves = BACKTEST_CURVES.map((name) => [name, Float64Array.from(kept, (i) => result[name][i])]);
  return { ...result, ...Object.fromEntries(curves) };
}
