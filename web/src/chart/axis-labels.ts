import type { Columns } from '@wickwork/sdk';
import type { ISeriesPrimitiveAxisView } from 'lightweight-charts';
import { textColorOn } from './palette.ts';
import { isScaled, type Plot, valueAt } from './scene.ts';

const LABEL_HEIGHT = 17;

/** Each plot's value at the right edge, moved aside where it would cover the last price or another plot's. */
export function axisLabels(
  { plots, bars }: { plots: readonly Plot[]; bars?: Columns },
  edge: number,
  y: (value: number) => number,
): ISeriesPrimitiveAxisView[] {
  const labels = plots
    .filter((plot) => isScaled(plot) && plot.offset >= 0)
    .map((plot) => ({ plot, value: valueAt(plot, Math.min(edge, plot.values.length - 1 + plot.offset)) }))
    .filter(({ value }) => Number.isFinite(value))
    .sort((a, b) => b.value - a.value);
  if (labels.length === 0) return [];

  // Those above the price make way upwards, and those below it downwards.
  const close = bars?.close?.[Math.min(edge, bars.date.length - 1)] ?? Number.NaN;
  const above = labels.filter(({ value }) => value > close);
  const spread = (side: typeof labels, away: 1 | -1) => {
    let last = Number.isNaN(close) ? Number.NEGATIVE_INFINITY : y(close);
    return side.map(({ plot, value }): ISeriesPrimitiveAxisView => {
      const coordinate = away * Math.max(away * y(value), away * last + LABEL_HEIGHT);
      last = coordinate;
      return {
        coordinate: () => coordinate,
        text: () => plot.format(value),
        textColor: () => textColorOn(plot.colorOf(value)),
        backColor: () => plot.colorOf(value),
        tickVisible: () => false,
      };
    });
  };
  return [...spread(above.toReversed(), -1), ...spread(labels.slice(above.length), 1)];
}
