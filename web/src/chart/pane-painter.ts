import type { Columns } from '@wickwork/sdk';
import type {
  AutoscaleInfo,
  IPrimitivePaneRenderer,
  IPrimitivePaneView,
  ISeriesPrimitive,
  ISeriesPrimitiveAxisView,
  Logical,
  SeriesAttachedParameter,
} from 'lightweight-charts';
import { axisLabels } from './axis-labels.ts';
import { drawMarks, type Mark, marksOf } from './draw-markers.ts';
import * as draw from './draw-plots.ts';
import type { Palette } from './palette.ts';
import { isScaled, type Pane } from './scene.ts';
import type { Viewport } from './viewport.ts';

export interface PaneContent extends Pane {
  palette: Palette;
  /** Only the pane of the prices has bars and marks. */
  bars?: Columns;
  marks: readonly Mark[];
}

type Layer = (view: Viewport) => void;

/**
 * Draws a pane's plots straight from their columns. The library's own series need an object for every value and
 * index them all anew on each change, which on long histories is too slow for a preview. Nor can they break a
 * line at a gap, shade a band or draw beyond the last bar.
 */
export class PanePainter implements ISeriesPrimitive {
  #host: SeriesAttachedParameter | undefined;
  #content: PaneContent | undefined;
  readonly #onUpdate: () => void;

  readonly #views: IPrimitivePaneView[] = [
    {
      renderer: () => ({
        drawBackground: (target) => this.#paint(target, backLayers),
        draw: (target) => this.#paint(target, frontLayers),
      }),
    },
  ];

  /** `onUpdate` is called whenever the pane is about to be drawn. */
  constructor(onUpdate: () => void) {
    this.#onUpdate = onUpdate;
  }

  attached(host: SeriesAttachedParameter): void {
    this.#host = host;
  }

  show(content: PaneContent): void {
    this.#content = content;
    this.#host?.requestUpdate();
  }

  paneViews(): IPrimitivePaneView[] {
    return this.#views;
  }

  priceAxisViews(): ISeriesPrimitiveAxisView[] {
    const range = this.#host?.chart.timeScale().getVisibleLogicalRange();
    if (!this.#host || !this.#content || !range) return [];
    const { series } = this.#host;
    return axisLabels(this.#content, Math.ceil(range.to), (value) => series.priceToCoordinate(value) ?? Number.NaN);
  }

  autoscaleInfo(from: number, to: number): AutoscaleInfo | null {
    if (!this.#content) return null;
    const { plots, levels, bars } = this.#content;
    // A level far from the prices, or the zero of a histogram among them, must not flatten the candles.
    const anchors = bars ? [] : [...levels, ...(plots.some(({ style }) => style === 'histogram') ? [0] : [])];
    let minValue = Math.min(...anchors);
    let maxValue = Math.max(...anchors);
    for (const { values, offset } of plots.filter(isScaled)) {
      const last = Math.min(values.length - 1, Math.ceil(to) - offset);
      for (let i = Math.max(0, Math.floor(from) - offset); i <= last; i++) {
        if (values[i] < minValue) minValue = values[i];
        if (values[i] > maxValue) maxValue = values[i];
      }
    }
    if (Number.isFinite(maxValue - minValue)) return { priceRange: { minValue, maxValue } };
    // Without a range, a pane would keep the axis of whatever it showed before.
    return bars ? null : { priceRange: { minValue: 0, maxValue: 1 } };
  }

  #paint(
    target: Parameters<IPrimitivePaneRenderer['draw']>[0],
    layersOf: (content: PaneContent, font: string) => Layer[],
  ): void {
    this.#onUpdate();
    if (!this.#host || !this.#content) return;
    const { chart, series } = this.#host;
    const scale = chart.timeScale();
    const range = scale.getVisibleLogicalRange();
    if (!range) return;
    const [origin, next] = [0, 1].map((bar) => scale.logicalToCoordinate(bar as Logical) ?? 0);
    const spacing = next - origin;
    if (!(spacing > 0)) return;
    const layers = layersOf(this.#content, chart.options().layout.fontFamily);

    target.useMediaCoordinateSpace(({ context, mediaSize: { width, height } }) => {
      const view: Viewport = {
        ...{ context, width, height, spacing },
        from: Math.floor(range.from) - 1,
        to: Math.ceil(range.to) + 1,
        x: (bar) => origin + bar * spacing,
        y: (value) => series.priceToCoordinate(value) ?? Number.NaN,
      };
      for (const layer of layers) {
        context.save();
        layer(view);
        context.restore();
      }
    });
  }
}

/** What lies behind the candles. */
function backLayers({ plots, levels, bars, palette }: PaneContent): Layer[] {
  const layers: Layer[] = [];
  if (bars) layers.push((view) => draw.drawVolume(view, bars, palette));
  else if (levels.length > 1) layers.push((view) => draw.drawLevelRange(view, levels, plots[0].color));
  for (const [row, plot] of plots.filter(({ style }) => style === 'ribbon').entries()) {
    layers.push((view) => draw.drawRibbon(view, plot, row));
  }
  for (const plot of plots) {
    const { fillTo, style } = plot;
    if (fillTo) layers.push((view) => draw.drawBand(view, plot, fillTo));
    if (style === 'area') layers.push((view) => draw.drawArea(view, plot));
    if (style === 'histogram') layers.push((view) => draw.drawHistogram(view, plot));
  }
  layers.push((view) => draw.drawLevels(view, levels, palette.crosshair));
  return layers;
}

function frontLayers({ plots, bars, marks }: PaneContent, font: string): Layer[] {
  const layers: Layer[] = [];
  for (const plot of plots) {
    if (['line', 'step', 'area'].includes(plot.style)) layers.push((view) => draw.drawLine(view, plot));
    if (plot.style === 'dots') layers.push((view) => draw.drawDots(view, plot));
  }
  if (bars) {
    const signals = plots.filter(({ style }) => style === 'markers');
    layers.push((view) => drawMarks(view, [...signals.flatMap((plot) => marksOf(view, plot)), ...marks], bars, font));
  }
  return layers;
}
