import type { Columns } from '@wickwork/sdk';
import { createChart, type IChartApi, type ISeriesApi, LineSeries, PriceScaleMode } from 'lightweight-charts';
import { axisFormat, BAR_SPACING, colorOptions, FIXED_OPTIONS, RIGHT_MARGIN_BARS } from './chart-options.ts';
import type { Mark } from './draw-markers.ts';
import type { Palette } from './palette.ts';
import { PanePainter } from './pane-painter.ts';
import { hasCandles, PriceSeries } from './price-series.ts';
import type { Scene } from './scene.ts';

export interface Picture {
  /** The zoom is kept for as long as this stays the same. */
  subject: string;
  bars: Columns;
  timeZone: string;
  scene: Scene;
  marks: readonly Mark[];
  palette: Palette;
}

interface Listeners {
  /** The bar under the pointer. */
  onHover(bar: number | undefined): void;
  /** How far down each pane starts, in pixels. */
  onLayout(tops: number[]): void;
}

const PRICE_PANE_SHARE = 2.6;

/** Keeps a lightweight-charts chart in step with a picture. */
export class ChartCanvas {
  readonly #chart: IChartApi;
  readonly #listeners: Listeners;
  readonly #pricePainter = new PanePainter(() => this.#reportLayout());
  #prices: PriceSeries | undefined;
  /** A pane gets its axis from a series, so each has one that is never seen. */
  readonly #panes: { series: ISeriesApi<'Line'>; painter: PanePainter; anchor?: number }[] = [];
  #picture: Picture | undefined;
  #tops = '';

  constructor(element: HTMLElement, listeners: Listeners) {
    this.#listeners = listeners;
    this.#chart = createChart(element, FIXED_OPTIONS);
    const [pricePane] = this.#chart.panes();
    pricePane.setPreserveEmptyPane(true);
    pricePane.setStretchFactor(PRICE_PANE_SHARE);
    this.#chart.subscribeCrosshairMove(({ logical, sourceEvent }) => {
      if (sourceEvent && logical !== undefined) listeners.onHover(Math.round(logical));
    });
  }

  remove(): void {
    this.#chart.remove();
  }

  show(picture: Picture): void {
    const before = this.#picture;
    const { subject, bars, timeZone, scene, marks, palette } = picture;
    this.#picture = picture;
    if (palette !== before?.palette) this.#chart.applyOptions(colorOptions(palette));

    // A stale anchor would stay on the time axis as a bar of its own.
    this.#keepPanes(subject === before?.subject && timeZone === before.timeZone ? scene.length - 1 : 0);
    const prices = this.#pricesFor(bars);
    prices.setLook(palette, scene[0]);
    prices.show(bars, timeZone);
    prices.api.priceScale().applyOptions({ scaleMargins: { top: 0.14, bottom: bars.volume ? 0.17 : 0.08 } });
    this.#pricePainter.show({ ...scene[0], palette, bars, marks });

    const time = prices.times.at(-1);
    for (const [i, content] of scene.slice(1).entries()) {
      const pane = this.#panes[i] ?? this.#addPane();
      if (time !== undefined && time !== pane.anchor) {
        if (pane.anchor !== undefined && time > pane.anchor) pane.series.update({ time, value: 0 });
        else pane.series.setData([{ time, value: 0 }]);
        pane.anchor = time;
      }
      pane.series.applyOptions({ priceFormat: axisFormat(content) });
      pane.painter.show({ ...content, palette, marks: [] });
    }

    const atRightEdge = this.#chart.timeScale().scrollPosition() >= 0;
    if (subject !== before?.subject) this.showLatest();
    else if (atRightEdge && reach(scene) > reach(before.scene)) this.#scrollToEnd();
  }

  showLatest(): void {
    const count = this.#picture?.bars.date.length ?? 0;
    const filling = this.#chart.chartElement().clientWidth / (count + 4 * RIGHT_MARGIN_BARS);
    this.#chart
      .timeScale()
      .applyOptions({ barSpacing: Math.max(BAR_SPACING, Math.min(filling, 24)), lockVisibleTimeRangeOnResize: false });
    this.#scrollToEnd();
    this.#rescale();
  }

  /** They all stay in view when the chart is resized. */
  showAll(): void {
    this.#chart.timeScale().applyOptions({ lockVisibleTimeRangeOnResize: true });
    this.#chart.timeScale().fitContent();
    this.#rescale();
  }

  zoom(factor: number): void {
    const range = this.#chart.timeScale().getVisibleLogicalRange();
    if (range)
      this.#chart
        .timeScale()
        .setVisibleLogicalRange({ from: range.to - (range.to - range.from) / factor, to: range.to });
  }

  setLogarithmic(on: boolean): void {
    this.#chart.priceScale('right', 0).applyOptions({ mode: on ? PriceScaleMode.Logarithmic : PriceScaleMode.Normal });
  }

  /** Scrolls a bar as near to the middle as the data allows, unless it is in view. */
  reveal(bar: number): void {
    const scale = this.#chart.timeScale();
    const range = scale.getVisibleLogicalRange();
    if (range && bar >= range.from && bar <= range.to) return;
    const width = range ? range.to - range.from : 100;
    const latest = (this.#picture?.bars.date.length ?? 0) + RIGHT_MARGIN_BARS - width;
    const from = Math.max(-2 * RIGHT_MARGIN_BARS, Math.min(bar - width / 2, latest));
    scale.setVisibleLogicalRange({ from, to: from + width });
  }

  pointAt(bar: number | undefined): void {
    const close = this.#picture?.bars.close?.[bar ?? -1] ?? Number.NaN;
    if (bar === undefined || !this.#prices || Number.isNaN(close)) this.#chart.clearCrosshairPosition();
    else this.#chart.setCrosshairPosition(close, this.#prices.times[bar], this.#prices.api);
  }

  #scrollToEnd(): void {
    this.#chart.timeScale().scrollToPosition(RIGHT_MARGIN_BARS + reach(this.#picture?.scene ?? []), false);
  }

  #rescale(): void {
    for (const pane of this.#chart.panes()) pane.priceScale('right').setAutoScale(true);
  }

  #pricesFor(bars: Columns): PriceSeries {
    if (this.#prices?.isCandles === hasCandles(bars)) return this.#prices;
    if (this.#prices) this.#chart.removeSeries(this.#prices.api);
    this.#prices = new PriceSeries(this.#chart, hasCandles(bars));
    this.#prices.api.attachPrimitive(this.#pricePainter);
    return this.#prices;
  }

  #addPane() {
    const painter = new PanePainter(() => this.#reportLayout());
    const autoscaleInfoProvider = () => {
      const range = this.#chart.timeScale().getVisibleLogicalRange();
      return range && painter.autoscaleInfo(range.from, range.to);
    };
    const unseen = {
      lineVisible: false,
      lastValueVisible: false,
      priceLineVisible: false,
      crosshairMarkerVisible: false,
    };
    const series = this.#chart.addSeries(LineSeries, { ...unseen, autoscaleInfoProvider }, this.#panes.length + 1);
    series.attachPrimitive(painter);
    series.priceScale().applyOptions({ mode: PriceScaleMode.Normal, scaleMargins: { top: 0.24, bottom: 0.08 } });
    this.#panes.push({ series, painter });
    return this.#panes[this.#panes.length - 1];
  }

  #keepPanes(count: number): void {
    for (const { series } of this.#panes.splice(count).reverse()) this.#chart.removeSeries(series);
  }

  #reportLayout(): void {
    let next = 0;
    const tops = this.#chart.panes().map((pane) => {
      const top = next;
      next += pane.getHeight() + 1;
      return top;
    });
    if (String(tops) !== this.#tops) this.#listeners.onLayout(tops);
    this.#tops = String(tops);
  }
}

/** How many bars past the last one something is drawn, within what is worth making room for. */
function reach(scene: Scene): number {
  return Math.min(50, Math.max(0, ...scene.flatMap(({ plots }) => plots.map(({ offset }) => offset))));
}
