// Decides what is drawn where. Nothing here touches the page.
import type { Columns, OutputInfo, ParamInput } from '@wickwork/sdk';
import type { RunResult } from '@wickwork/sdk/client';
import { formatCompact, formatValue } from '../format.ts';
import type { Palette } from './palette.ts';
import { priceDecimals, valueDecimals } from './precision.ts';

export type Drawable = Pick<RunResult, 'name' | 'spec' | 'params' | 'dates' | 'outputs' | 'offsets'>;

/** One output, ready to draw. */
export interface Plot {
  name: string;
  info: OutputInfo;
  /** Which indicator it belongs to. */
  owner: number;
  style: OutputInfo['plot'] | 'ribbon';
  /** One for each bar. */
  values: Float64Array;
  offset: number;
  color: string;
  /** The colour of a bar, a marker or an `ENUM`'s label with this value. */
  colorOf(value: number): string;
  format(value: number): string;
  fillTo?: Plot;
}

export interface Pane {
  plots: Plot[];
  levels: number[];
  decimals: number;
  /** Writes a number on the pane's axis. */
  format(value: number): string;
}

/** The first pane is that of the prices. */
export type Scene = Pane[];

const PRICE: OutputInfo = { label: '', valueType: 'PRICE', plot: 'line' };

/** Two lines that have not crossed in this many of the latest bars are taken for a channel. */
const CROSSING_BARS = 5000;

/** Whether a plot's values are heights on its pane's axis. */
export const isScaled = ({ style }: Pick<Plot, 'style'>) => !['markers', 'ribbon', 'none'].includes(style);

/** The value that is drawn at a bar. */
export const valueAt = ({ values, offset }: Plot, bar: number): number => values[bar - offset] ?? Number.NaN;

export function composeScene(bars: Columns, results: readonly Drawable[], palette: Palette): Scene {
  const decimals = priceDecimals(bars.close ?? new Float64Array());
  const prices: Pane = { plots: [], levels: [], decimals, format: (value) => formatValue(value, PRICE, decimals) };
  const scene = [prices];
  // Without candles, the closes themselves are drawn in the first colour.
  let colorsOnPrices = bars.open ? 0 : 1;

  for (const [owner, result] of results.entries()) {
    // Colours need only tell apart what shares a pane.
    let colorsInPane = 2 * ((scene.length - 1) % 2);
    const nextColor = ({ valueType, plot }: OutputInfo) => {
      const turn = valueType === 'PRICE' || plot === 'markers' ? colorsOnPrices++ : colorsInPane++;
      return palette.plots[turn % palette.plots.length];
    };
    const plots = Object.entries(result.spec.outputs).map(([name, info]): Plot => {
      const values = alignTo(bars.date, result.dates, result.outputs[name]);
      const style = info.valueType === 'ENUM' && isScaled({ style: info.plot }) ? 'ribbon' : info.plot;
      const format = formatterOf(info, info.valueType === 'PRICE' ? decimals : valueDecimals([values]));
      const offset = result.offsets[name] ?? 0;
      return { name, info, owner, style, values, offset, format, ...colorsOf(info, palette, nextColor) };
    });
    for (const plot of plots) {
      plot.fillTo = plots.find(({ name }) => name === plot.info.fillTo);
      if (plot.fillTo && !plot.info.color && !plot.fillTo.info.color) colorBand(plot, plot.fillTo, palette);
    }

    const apart = plots.filter((plot) => isScaled(plot) && plot.info.valueType !== 'PRICE');
    const panes = [...Map.groupBy(apart, ({ info }) => info.valueType).values()].map(paneOf);
    const home = plots.some((plot) => isScaled(plot) && !apart.includes(plot)) ? prices : (panes[0] ?? prices);
    for (const plot of plots.filter((each) => !apart.includes(each))) {
      (plot.style === 'none' ? home : prices).plots.push(plot);
    }
    (panes[0] ?? prices).levels.push(...(result.spec.levels ?? []));
    scene.push(...panes);
  }
  return scene;
}

function paneOf(plots: Plot[]): Pane {
  const decimals = valueDecimals(plots.map(({ values }) => values));
  const format = formatterOf(plots[0].info, decimals);
  return { plots: plots.map((plot) => Object.assign(plot, { format })), levels: [], decimals, format };
}

function formatterOf(info: OutputInfo, decimals: number): Plot['format'] {
  return (value) =>
    info.valueType === 'NUMBER' && Math.abs(value) >= 1e6 ? formatCompact(value) : formatValue(value, info, decimals);
}

/** The server knows the form of a colour, but only a browser knows which words are colours. */
const usable = (color?: string) => (color && globalThis.CSS?.supports('color', color) !== false ? color : undefined);

function colorsOf(
  info: OutputInfo,
  palette: Palette,
  nextColor: (info: OutputInfo) => string,
): Pick<Plot, 'color' | 'colorOf'> {
  if (info.valueType === 'ENUM') {
    const colors = info.colors?.map(usable);
    const colorOf = (label: number) => colors?.[label] ?? palette.plots[label % palette.plots.length];
    return { color: colorOf(0), colorOf };
  }
  const bySign = info.plot === 'histogram' || (info.plot === 'markers' && info.valueType !== 'BOOLEAN');
  if (bySign && !info.color) return { color: palette.up, colorOf: (value) => (value < 0 ? palette.down : palette.up) };
  const color = usable(info.color) ?? (info.plot === 'none' ? palette.text : nextColor(info));
  return { color, colorOf: () => color };
}

/** A channel's two edges share a colour. Lines that cross, as a cloud's do, get those of rising and falling. */
function colorBand(first: Plot, second: Plot, { up, down }: Palette): void {
  const from = Math.max(0, first.values.length - CROSSING_BARS);
  const leads = (a: Plot, b: Plot) => a.values.subarray(from).some((value, i) => value > b.values[from + i]);
  const paint = (plot: Plot, color: string) => Object.assign(plot, { color, colorOf: () => color });
  const crosses = leads(first, second) && leads(second, first);
  paint(second, crosses ? down : first.color);
  if (crosses) paint(first, up);
}

/** A result's values on the chart's bars. While bars come in, either may be ahead of the other. */
export function alignTo(barDates: Float64Array, dates: Float64Array, values: Float64Array): Float64Array {
  if (barDates.length === dates.length && barDates[0] === dates[0] && barDates.at(-1) === dates.at(-1)) return values;
  const aligned = new Float64Array(barDates.length).fill(Number.NaN);
  for (let bar = 0, i = 0; bar < barDates.length; bar++) {
    while (dates[i] < barDates[bar]) i++;
    if (dates[i] === barDates[bar]) aligned[bar] = values[i];
  }
  return aligned;
}

/** Params as a legend lists them: `14 close`. */
export function summarise(params: Drawable['params']): string {
  const brief = (value: ParamInput | undefined) =>
    typeof value === 'object' ? ('name' in value ? value.name : value.symbol) : String(value);
  return Object.values(params).map(brief).join(' ');
}
