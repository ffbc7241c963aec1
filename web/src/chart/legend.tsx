import type { Columns } from '@wickwork/sdk';
import { countUpTo } from '@wickwork/sdk/engine';
import type { ReactNode } from 'react';
import { formatCompact, formatPercent } from '../format.ts';
import { useStore } from '../store.ts';
import type { Cursor } from './cursor.ts';
import { hasCandles } from './price-series.ts';
import { type Drawable, type Pane, type Plot, type Scene, summarise, valueAt } from './scene.ts';

export interface ChartIndicator {
  result: Drawable;
  /** Buttons after its name. */
  actions?: ReactNode;
}

interface LegendProps {
  title: string;
  bars: Columns;
  indicators: readonly ChartIndicator[];
  scene: Scene;
  tops: readonly number[];
  cursor: Cursor;
}

/** The values at the crosshair, or at the last bar, in the corner of each pane. */
export function Legend({ title, bars, indicators, scene, tops, cursor }: LegendProps) {
  const date = useStore(cursor)?.date ?? Number.POSITIVE_INFINITY;
  const bar = Math.max(0, countUpTo(bars.date, date) - 1);

  return tops.slice(0, scene.length).map((top, i) => (
    <div key={i} className="legend" style={{ top }}>
      {i === 0 && <PriceRow title={title} bars={bars} bar={bar} format={scene[0].format} />}
      {[...Map.groupBy(scene[i].plots, ({ owner }) => owner)].map(([owner, plots]) => (
        <IndicatorRow key={owner} {...indicators[owner]} plots={plots} bar={bar} />
      ))}
    </div>
  ));
}

function PriceRow({ title, bars, bar, format }: { title: string; bars: Columns; bar: number } & Pick<Pane, 'format'>) {
  const { open, high, low, close, volume } = bars;
  const change = close ? close[bar] / close[bar - 1] - 1 : Number.NaN;
  const tone = change < 0 ? 'negative' : 'positive';
  const prices = hasCandles(bars) ? { O: open, H: high, L: low, C: close } : { '': close };
  return (
    <div className="legend-row">
      <strong className="legend-title">{title}</strong>
      {Object.entries(prices).map(([letter, column]) => (
        <span key={letter}>
          {letter} <data className={tone}>{format(column?.[bar] ?? Number.NaN)}</data>
        </span>
      ))}
      {Number.isFinite(change) && <data className={tone}>{(change > 0 ? '+' : '') + formatPercent(change)}</data>}
      {volume && (
        <span>
          Vol <data>{formatCompact(volume[bar])}</data>
        </span>
      )}
    </div>
  );
}

function IndicatorRow({ result, actions, plots, bar }: ChartIndicator & { plots: Plot[]; bar: number }) {
  const labelled = Object.keys(result.spec.outputs).length > 1;
  return (
    // biome-ignore lint/a11y/useSemanticElements: a fieldset is for a form's controls
    <div className="legend-row" role="group" aria-label={result.name}>
      <strong>{result.name}</strong>
      <span className="truncate legend-params">{summarise(result.params)}</span>
      {actions && <span className="legend-actions">{actions}</span>}
      {plots.map((plot) => {
        const value = valueAt(plot, bar);
        return (
          <span key={plot.name}>
            {plot.style !== 'none' && (
              <i style={{ background: Number.isNaN(value) ? plot.color : plot.colorOf(value) }} />
            )}
            {labelled && `${plot.info.label} `}
            <data>{plot.format(value)}</data>
          </span>
        );
      })}
    </div>
  );
}
