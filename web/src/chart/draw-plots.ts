import type { Columns } from '@wickwork/sdk';
import type { Palette } from './palette.ts';
import { type Plot, valueAt } from './scene.ts';
import { barsToDraw, stretches, type Viewport } from './viewport.ts';

const VOLUME_SHARE = 0.16;
const RIBBON_HEIGHT = 6;

const stretchesOf = (view: Viewport, plot: Plot) =>
  stretches(barsToDraw(view, plot.values, plot.offset), (bar) => Number.isFinite(valueAt(plot, bar)));

function trace({ context, x, y }: Viewport, plot: Plot, bars: readonly number[]): void {
  for (const [i, bar] of bars.entries()) {
    if (plot.style === 'step' && i > 0) context.lineTo(x(bar), y(valueAt(plot, bars[i - 1])));
    context.lineTo(x(bar), y(valueAt(plot, bar)));
  }
}

/** A line breaks where there is no value. A value with none beside it is a dot. */
export function drawLine(view: Viewport, plot: Plot): void {
  const { context, x, y, spacing } = view;
  // A hairline is far cheaper to draw where the line doubles back in every pixel.
  context.lineWidth = spacing < 1 ? 1 / devicePixelRatio : 1.6;
  context.lineJoin = 'round';
  context.lineCap = 'round';
  context.strokeStyle = plot.color;
  context.beginPath();
  for (const bars of stretchesOf(view, plot)) {
    context.moveTo(x(bars[0]) - (bars.length === 1 ? 1 : 0), y(valueAt(plot, bars[0])));
    trace(view, plot, bars);
  }
  context.stroke();
}

export function drawDots(view: Viewport, plot: Plot): void {
  const { context, x, y, spacing } = view;
  const radius = Math.min(2.5, Math.max(1, spacing / 3.5));
  context.fillStyle = plot.color;
  for (const bar of stretchesOf(view, plot).flat()) {
    context.beginPath();
    context.arc(x(bar), y(valueAt(plot, bar)), radius, 0, 2 * Math.PI);
    context.fill();
  }
}

/** Where zero is, or the pane's edge that is nearest to it. */
const baseline = ({ y, height }: Viewport) => Math.min(height, Math.max(0, y(0)));

function column({ context, x, spacing }: Viewport, bar: number, top: number, bottom: number): void {
  const width = Math.max(1, Math.round(spacing * 0.7));
  context.fillRect(Math.round(x(bar) - width / 2), Math.min(top, bottom), width, Math.max(1, Math.abs(bottom - top)));
}

export function drawHistogram(view: Viewport, plot: Plot): void {
  const zero = baseline(view);
  for (const bar of stretchesOf(view, plot).flat()) {
    const value = valueAt(plot, bar);
    view.context.fillStyle = plot.colorOf(value);
    // Paler where it is shrinking.
    view.context.globalAlpha = Math.abs(value) < Math.abs(valueAt(plot, bar - 1)) ? 0.4 : 0.8;
    column(view, bar, view.y(value), zero);
  }
}

export function drawArea(view: Viewport, plot: Plot): void {
  const { context, x } = view;
  context.fillStyle = plot.color;
  context.globalAlpha = 0.16;
  context.beginPath();
  for (const bars of stretchesOf(view, plot)) {
    context.moveTo(x(bars[0]), baseline(view));
    trace(view, plot, bars);
    context.lineTo(x(bars[bars.length - 1]), baseline(view));
  }
  context.fill();
}

/** The band takes the colour of whichever of its two lines is on top, as an Ichimoku cloud does. */
export function drawBand(view: Viewport, plot: Plot, other: Plot): void {
  const { context, x, y } = view;
  const lead = (bar: number) => valueAt(plot, bar) - valueAt(other, bar);
  const runs = stretches(barsToDraw(view, plot.values, plot.offset), (bar) => Number.isFinite(lead(bar)));
  context.globalAlpha = 0.1;
  for (const [top, sign] of [
    [plot, 1],
    [other, -1],
  ] as const) {
    context.fillStyle = top.color;
    context.beginPath();
    for (const bars of runs) {
      const bottom = (bar: number) => valueAt(top, bar) - Math.max(0, sign * lead(bar));
      context.moveTo(x(bars[0]), y(valueAt(top, bars[0])));
      for (const bar of bars) context.lineTo(x(bar), y(valueAt(top, bar)));
      for (const bar of bars.toReversed()) context.lineTo(x(bar), y(bottom(bar)));
    }
    context.fill();
  }
}

/** An `ENUM` is a strip along the pane's foot. The first one also tints the whole pane. */
export function drawRibbon(view: Viewport, plot: Plot, row: number): void {
  const { context, x, height, spacing, from, to } = view;
  const stride = Math.max(1, Math.floor(1 / spacing));
  const edge = (bar: number) => Math.round(x(bar) - spacing / 2);
  for (let start = from, end = from; start <= to; start = end) {
    const label = valueAt(plot, start);
    while (end <= to && Object.is(valueAt(plot, end), label)) end += stride;
    if (Number.isNaN(label)) continue;
    const width = edge(end) - edge(start);
    context.fillStyle = plot.colorOf(label);
    context.globalAlpha = 0.1;
    if (row === 0) context.fillRect(edge(start), 0, width, height);
    context.globalAlpha = 1;
    context.fillRect(edge(start), height - (row + 1) * (RIBBON_HEIGHT + 1) + 1, width, RIBBON_HEIGHT);
  }
}

export function drawLevels({ context, y, width }: Viewport, levels: readonly number[], color: string): void {
  const rows = levels.map((level) => Math.round(y(level)) + 0.5);
  context.strokeStyle = color;
  context.lineWidth = 1;
  context.setLineDash([4, 4]);
  context.beginPath();
  for (const row of rows) {
    context.moveTo(0, row);
    context.lineTo(width, row);
  }
  context.stroke();
}

/** Shades the range between the outermost levels. */
export function drawLevelRange({ context, y, width }: Viewport, levels: readonly number[], color: string): void {
  const top = y(Math.max(...levels));
  context.fillStyle = color;
  context.globalAlpha = 0.06;
  context.fillRect(0, top, width, y(Math.min(...levels)) - top);
}

export function drawVolume(view: Viewport, { volume, open, close }: Columns, palette: Palette): void {
  if (!volume || !close) return;
  const bars = barsToDraw(view, volume).filter((bar) => volume[bar] > 0);
  const scale = (view.height * VOLUME_SHARE) / Math.max(...bars.map((bar) => volume[bar]));
  view.context.globalAlpha = 0.3;
  for (const bar of bars) {
    view.context.fillStyle = close[bar] < (open?.[bar] ?? close[bar - 1]) ? palette.down : palette.up;
    column(view, bar, view.height - volume[bar] * scale, view.height);
  }
}
