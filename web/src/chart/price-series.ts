import type { Columns } from '@wickwork/sdk';
import { DAY, TimeZone } from '@wickwork/sdk/engine';
import { AreaSeries, CandlestickSeries, type IChartApi, type ISeriesApi, type UTCTimestamp } from 'lightweight-charts';
import { axisFormat } from './chart-options.ts';
import { grewFrom } from './growing-column.ts';
import type { Palette } from './palette.ts';
import type { Pane } from './scene.ts';

const PRICES = ['date', 'open', 'high', 'low', 'close'] as const;

/** Beyond this many new bars, starting afresh is quicker than adding them one by one. */
const MOST_UPDATES = 5;

export const hasCandles = ({ open, high, low }: Columns) => Boolean(open && high && low);

/** The bars on a chart: candles, or an area where there are only closes. */
export class PriceSeries {
  readonly api: ISeriesApi<'Candlestick' | 'Area'>;
  readonly isCandles: boolean;
  /** Each bar's time on the axis. */
  readonly times: UTCTimestamp[] = [];
  readonly #chart: IChartApi;
  #bars: Columns | undefined;
  #timeZone = '';
  #lastPoint = '';
  #look: { palette: Palette; decimals: number } | undefined;

  constructor(chart: IChartApi, isCandles: boolean) {
    this.#chart = chart;
    this.isCandles = isCandles;
    this.api = isCandles
      ? chart.addSeries(CandlestickSeries, { borderVisible: false })
      : chart.addSeries(AreaSeries, { lineWidth: 2 });
  }

  /** Any change of options has the library go through every bar again, so none is made without need. */
  setLook(palette: Palette, pane: Pane): void {
    if (palette === this.#look?.palette && pane.decimals === this.#look.decimals) return;
    this.#look = { palette, decimals: pane.decimals };
    const { up, down, accent } = palette;
    const colors = this.isCandles
      ? { upColor: up, downColor: down, wickUpColor: up, wickDownColor: down }
      : { lineColor: accent, topColor: `${accent}33`, bottomColor: `${accent}00` };
    this.api.applyOptions({ ...colors, priceFormat: axisFormat(pane) });
  }

  show(bars: Columns, timeZone: string): void {
    if (bars === this.#bars && timeZone === this.#timeZone) return;
    const { length } = bars.date;
    const kept = this.#bars && timeZone === this.#timeZone ? settledCount(this.#bars, bars) : 0;
    this.#bars = bars;
    this.#timeZone = timeZone;

    // The library knows only UTC, so it is given the zone's wall clock, which must still rise when clocks go back.
    const zone = new TimeZone(timeZone);
    this.times.length = kept;
    for (let i = kept; i < length; i++) {
      const time = Math.max(zone.toLocal(bars.date[i]) / 1000, (this.times[i - 1] ?? Number.NEGATIVE_INFINITY) + 1e-4);
      this.times.push(time as UTCTimestamp);
    }
    const timeVisible = this.times.slice(-500).some((time) => (time * 1000) % DAY !== 0);
    const scale = this.#chart.timeScale();
    if (timeVisible !== scale.options().timeVisible) scale.applyOptions({ timeVisible });

    // An update has the library go through every bar too, so none is made for a last bar that is as it was.
    const textAt = (i: number) => JSON.stringify(this.#point(bars, i));
    const from = textAt(kept) === this.#lastPoint ? kept + 1 : kept;
    if (kept === 0 || length - from > MOST_UPDATES) this.api.setData(this.times.map((_, i) => this.#point(bars, i)));
    else for (let i = from; i < length; i++) this.api.update(this.#point(bars, i));
    this.#lastPoint = textAt(length - 1);
  }

  #point({ open, high, low, close }: Columns, i: number) {
    const time = this.times[i];
    const last = close?.[i] ?? Number.NaN;
    if (Number.isNaN(last)) return { time };
    if (!open || !high || !low) return { time, value: last };
    const known = (price: number) => (Number.isNaN(price) ? last : price);
    return { time, open: known(open[i]), high: known(high[i]), low: known(low[i]), close: last };
  }
}

/** How many of the old bars stand, if the new ones differ from them at most in the last. Otherwise none. */
function settledCount(before: Columns, now: Columns): number {
  const last = before.date.length - 1;
  if (last < 0 || before.date[last] !== now.date[last]) return 0;
  const firstChange = Math.min(...PRICES.map((name) => sameCount(before[name], now[name], last + 1)));
  return firstChange >= last ? firstChange : 0;
}

function sameCount(old: Float64Array | undefined, fresh: Float64Array | undefined, length: number): number {
  if (!old || !fresh) return length;
  if (grewFrom(old, fresh)) return length - 1;
  let i = 0;
  while (i < length && (old[i] === fresh[i] || (Number.isNaN(old[i]) && Number.isNaN(fresh[i])))) i++;
  return i;
}
