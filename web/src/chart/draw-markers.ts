import type { Columns } from '@wickwork/sdk';
import { countUpTo } from '@wickwork/sdk/engine';
import type { Palette } from './palette.ts';
import { type Plot, valueAt } from './scene.ts';
import { barsToDraw, type Viewport } from './viewport.ts';

/** A mark on the bar that holds `date`, such as a trade. */
export interface ChartMarker {
  date: number;
  side: 'above' | 'below';
  shape: 'arrowUp' | 'arrowDown' | 'circle';
  color: 'up' | 'down' | 'accent' | 'warning';
  /** Shown where there is room for it. */
  text?: string;
  /** Also puts a tick on the bar at this price. */
  price?: number;
}

export interface Mark extends Omit<ChartMarker, 'date' | 'color'> {
  bar: number;
  color: string;
}

const GAP = 4;
const TEXT_HEIGHT = 13;

export function placeMarkers(markers: readonly ChartMarker[], dates: Float64Array, palette: Palette): Mark[] {
  return markers
    .map(({ date, color, ...rest }) => ({ ...rest, bar: countUpTo(dates, date) - 1, color: palette[color] }))
    .filter(({ bar }) => bar >= 0)
    .sort((a, b) => a.bar - b.bar);
}

/** A `markers` plot marks each bar whose value is not 0: below it when positive, above it when negative. */
export function marksOf(view: Viewport, plot: Plot): Mark[] {
  return barsToDraw(view, plot.values, plot.offset).flatMap((bar): Mark[] => {
    const value = valueAt(plot, bar);
    if (!value) return [];
    const color = plot.colorOf(value);
    return [
      value > 0 ? { bar, color, side: 'below', shape: 'arrowUp' } : { bar, color, side: 'above', shape: 'arrowDown' },
    ];
  });
}

/** Marks on one side of one bar are stacked, and a text that would run into the one before is left out. */
export function drawMarks(view: Viewport, marks: readonly Mark[], bars: Columns, font: string): void {
  const { context, x, y, from, to, spacing } = view;
  const size = Math.min(6, Math.max(3.5, spacing));
  const stacked = new Map<string, number>();
  const textEnds = { above: Number.NEGATIVE_INFINITY, below: Number.NEGATIVE_INFINITY };
  context.font = `600 11px ${font}`;
  context.textAlign = 'center';
  context.textBaseline = 'middle';

  for (const { bar, side, shape, color, text, price } of marks) {
    if (bar < from || bar > to) continue;
    const tip = ((side === 'above' ? bars.high : bars.low) ?? bars.close)?.[bar];
    if (tip === undefined || Number.isNaN(tip)) continue;
    const away = side === 'above' ? -1 : 1;
    const taken = stacked.get(side + bar) ?? 0;
    const middle = y(tip) + away * (taken + GAP + size);
    context.fillStyle = color;
    drawShape(context, shape, x(bar), middle, size);
    if (price !== undefined) context.fillRect(x(bar) - size, y(price) - 1, 2 * size, 2);

    const half = text ? context.measureText(text).width / 2 : 0;
    const fits = text && x(bar) - half > textEnds[side];
    if (fits) {
      context.fillText(text, x(bar), middle + away * (size + TEXT_HEIGHT / 2 + 1));
      textEnds[side] = x(bar) + half + GAP;
    }
    stacked.set(side + bar, taken + 2 * size + 2 + (fits ? TEXT_HEIGHT : 0));
  }
}

function drawShape(context: CanvasRenderingContext2D, shape: Mark['shape'], x: number, y: number, size: number): void {
  context.beginPath();
  if (shape === 'circle') {
    context.arc(x, y, size * 0.75, 0, 2 * Math.PI);
  } else {
    const point = (shape === 'arrowUp' ? -0.85 : 0.85) * size;
    context.moveTo(x, y + point);
    context.lineTo(x - size, y - point);
    context.lineTo(x + size, y - point);
  }
  context.fill();
}
