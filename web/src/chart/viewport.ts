/** The part of a pane that is on screen. */
export interface Viewport {
  context: CanvasRenderingContext2D;
  width: number;
  height: number;
  /** The first and the last bar, with one to spare on each side. They may lie beyond the data. */
  from: number;
  to: number;
  /** Pixels from one bar to the next. */
  spacing: number;
  x(bar: number): number;
  y(value: number): number;
}

/**
 * The bars worth drawing of a column that is shown `offset` bars to the right. Where many share a pixel, its
 * lowest and highest stand for them all, so a frame costs the same at any zoom and no spike is lost.
 */
export function barsToDraw(
  { from, to, spacing }: Pick<Viewport, 'from' | 'to' | 'spacing'>,
  values: Float64Array,
  offset = 0,
): number[] {
  const stride = Math.max(1, Math.floor(1 / spacing));
  const first = Math.max(0, from - offset);
  const end = Math.min(values.length, to - offset + 1);
  const bars: number[] = [];
  // Groups start at multiples of the stride, so that they do not shimmer while the chart is dragged.
  for (let start = first - (first % stride); start < end; start += stride) {
    let low = start;
    let high = start;
    let lowest = Number.POSITIVE_INFINITY;
    let highest = Number.NEGATIVE_INFINITY;
    for (let i = start, stop = Math.min(end, start + stride); i < stop; i++) {
      const value = values[i];
      if (value < lowest) {
        lowest = value;
        low = i;
      }
      if (value > highest) {
        highest = value;
        high = i;
      }
    }
    bars.push(Math.min(low, high) + offset);
    if (low !== high) bars.push(Math.max(low, high) + offset);
  }
  return bars;
}

/** The unbroken runs of bars that pass a test. */
export function stretches(bars: readonly number[], passes: (bar: number) => boolean): number[][] {
  const runs: number[][] = [[]];
  for (const bar of bars) {
    if (passes(bar)) runs[runs.length - 1].push(bar);
    else if (runs[runs.length - 1].length > 0) runs.push([]);
  }
  return runs.filter((run) => run.length > 0);
}
