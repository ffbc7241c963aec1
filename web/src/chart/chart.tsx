import './chart.css';
import type { Columns } from '@wickwork/sdk';
import { countUpTo } from '@wickwork/sdk/engine';
import { type KeyboardEvent, type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import { formatCount } from '../format.ts';
import { Button } from '../ui/button.tsx';
import { ChartCanvas } from './chart-canvas.ts';
import { type Cursor, createCursor } from './cursor.ts';
import { type ChartMarker, placeMarkers } from './draw-markers.ts';
import { type ChartIndicator, Legend } from './legend.tsx';
import { usePalette } from './palette.ts';
import { composeScene } from './scene.ts';

export type { ChartIndicator, ChartMarker };

interface ChartProps {
  /** Such as the symbol. The zoom is kept for as long as it stays the same. */
  title: string;
  bars: Columns;
  /** The zone that the time axis is in. */
  timeZone?: string;
  indicators?: readonly ChartIndicator[];
  markers?: readonly ChartMarker[];
  /** Scrolls to this date whenever it changes. */
  focusDate?: number;
  /** Opens on all the bars, not the latest. */
  fit?: boolean;
  cursor?: Cursor;
  /** Shown in the chart's foot. */
  status?: ReactNode;
}

const NONE: never[] = [];
const KEY_STEPS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  PageUp: -50,
  PageDown: 50,
  Home: Number.NEGATIVE_INFINITY,
  End: Number.POSITIVE_INFINITY,
};
const KEY_ZOOMS: Record<string, number> = { '+': 1.25, '=': 1.25, '-': 0.8 };

/** Bars with indicators and markers. It fills its parent. */
export function Chart(props: ChartProps) {
  const { title, bars, timeZone = 'UTC', indicators = NONE, markers = NONE, focusDate, fit, status } = props;
  const palette = usePalette();
  const element = useRef<HTMLDivElement>(null);
  const dates = useRef(bars.date);
  const [ownCursor] = useState(createCursor);
  const cursor = props.cursor ?? ownCursor;
  const [canvas, setCanvas] = useState<ChartCanvas>();
  const [tops, setTops] = useState([0]);
  const [logarithmic, setLogarithmic] = useState(false);

  const results = useSameItems(indicators.map(({ result }) => result));
  const scene = useMemo(() => composeScene(bars, results, palette), [bars, results, palette]);
  const marks = useMemo(() => placeMarkers(markers, bars.date, palette), [markers, bars, palette]);
  const subject = `${title} ${bars.date[0]}`;

  useEffect(() => {
    const made = new ChartCanvas(element.current as HTMLElement, {
      onLayout: setTops,
      onHover(bar) {
        const date = dates.current[bar ?? -1];
        if (date !== cursor.get()?.date) cursor.set(date === undefined ? undefined : { date, by: 'pointer' });
      },
    });
    const unsubscribe = cursor.subscribe(() => {
      const at = cursor.get();
      if (!at || at.by === 'pointer') return;
      const bar = countUpTo(dates.current, at.date) - 1;
      made.reveal(bar);
      // The crosshair is placed by pixels, which are known once the scroll has been drawn.
      requestAnimationFrame(() => cursor.get() === at && made.pointAt(bar));
    });
    setCanvas(made);
    return () => {
      unsubscribe();
      cursor.set(undefined);
      made.remove();
    };
  }, [cursor]);

  useEffect(() => {
    dates.current = bars.date;
    canvas?.show({ subject, bars, timeZone, scene, marks, palette });
  }, [canvas, subject, bars, timeZone, scene, marks, palette]);

  useEffect(() => {
    if (fit) canvas?.showAll();
  }, [canvas, fit, subject]);

  useEffect(() => canvas?.setLogarithmic(logarithmic), [canvas, logarithmic]);

  useEffect(() => {
    if (!canvas || focusDate === undefined) return;
    const frame = requestAnimationFrame(() => canvas.reveal(countUpTo(dates.current, focusDate) - 1));
    return () => cancelAnimationFrame(frame);
  }, [canvas, focusDate, subject]);

  function onKeyDown(event: KeyboardEvent) {
    if (event.ctrlKey || event.metaKey || event.altKey || !(event.key in KEY_STEPS || event.key in KEY_ZOOMS)) return;
    event.preventDefault();
    if (event.key in KEY_ZOOMS) return canvas?.zoom(KEY_ZOOMS[event.key]);
    const bar = countUpTo(bars.date, cursor.get()?.date ?? Number.POSITIVE_INFINITY) - 1 + KEY_STEPS[event.key];
    cursor.set({ date: bars.date[Math.min(bars.date.length - 1, Math.max(0, bar))], by: 'keyboard' });
  }

  return (
    <div className="chart">
      <div className="chart-area">
        <div
          ref={element}
          className="chart-canvas"
          role="application"
          aria-label={`Chart of ${title}. The arrow keys move from bar to bar; plus and minus zoom.`}
          // biome-ignore lint/a11y/noNoninteractiveTabindex: it is worked with the keys named in its label
          tabIndex={0}
          onKeyDown={onKeyDown}
          onPointerLeave={() => cursor.set(undefined)}
        />
        <Legend title={title} bars={bars} indicators={indicators} scene={scene} tops={tops} cursor={cursor} />
      </div>
      <div className="chart-foot">
        <span className="truncate">
          {formatCount(bars.date.length, 'bar')} · {timeZone}
        </span>
        <span className="chart-status">{status}</span>
        <Button variant="ghost" size="small" onClick={() => canvas?.showAll()} title="Show all the bars">
          All
        </Button>
        <Button variant="ghost" size="small" onClick={() => canvas?.showLatest()} title="Go back to the latest bars">
          Latest
        </Button>
        <Button
          variant="ghost"
          size="small"
          aria-pressed={logarithmic}
          onClick={() => setLogarithmic(!logarithmic)}
          title="A logarithmic price axis"
        >
          Log
        </Button>
      </div>
    </div>
  );
}

/** The same array for as long as it holds the same items. */
function useSameItems<Item>(items: Item[]): Item[] {
  const [kept, keep] = useState(items);
  if (kept.length === items.length && kept.every((item, i) => item === items[i])) return kept;
  keep(items);
  return items;
}
