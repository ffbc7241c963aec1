import { useVirtualizer } from '@tanstack/react-virtual';
import type { Columns, OutputInfo } from '@wickwork/sdk';
import { datedCsv, toJsonValue } from '@wickwork/sdk/client';
import { countUpTo, TimeZone } from '@wickwork/sdk/engine';
import { Download } from 'lucide-react';
import { useEffect, useMemo, useRef } from 'react';
import { priceDecimals, valueDecimals } from '../../chart/precision.ts';
import { alignTo, type Drawable } from '../../chart/scene.ts';
import { download } from '../../download.ts';
import { formatBarDate, formatValue } from '../../format.ts';
import { useStore } from '../../store.ts';
import { Menu, MenuItem } from '../../ui/menu.tsx';
import { Empty } from '../../ui/states.tsx';
import type { ChartData } from './use-chart-data.ts';

const ROW_HEIGHT = 24;

/** The table is for debugging, so it shows more of each value than the chart does. */
const EXTRA_DECIMALS = 2;

interface ValueColumn {
  /** Unique in the table. */
  header: string;
  info: OutputInfo;
  values: Float64Array;
  decimals: number;
}

/** The close, then the open indicator's outputs under their own names, then those of the added ones. */
function columnsOf(bars: Columns, { run, overlays }: Pick<ChartData, 'run' | 'overlays'>): ValueColumn[] {
  const columns: ValueColumn[] = [];
  const add = (wanted: string, column: Omit<ValueColumn, 'header'>) => {
    let header = wanted;
    const isTaken = () => header === 'date' || columns.some((other) => other.header === header);
    for (let copy = 2; isTaken(); copy++) header = `${wanted} ${copy}`;
    columns.push({ header, ...column });
  };
  const addResult = ({ dates, outputs, spec }: Drawable, headerOf: (output: string) => string) => {
    for (const [name, info] of Object.entries(spec.outputs)) {
      const values = alignTo(bars.date, dates, outputs[name]);
      const isWhole = info.valueType === 'NUMBER' && values.every((value) => !(value % 1));
      add(headerOf(name), {
        info,
        values,
        decimals: isWhole ? 0 : Math.max(2, valueDecimals([values])) + EXTRA_DECIMALS,
      });
    }
  };

  const info = { label: 'Close', valueType: 'PRICE', plot: 'line' } as const;
  if (bars.close) add('close', { info, values: bars.close, decimals: priceDecimals(bars.close) });
  if (run) addResult(run.result, (output) => output);
  for (const { result } of overlays) {
    if (result) addResult(result, (output) => (output === 'value' ? result.name : `${result.name}.${output}`));
  }
  return columns;
}

/** A row for each bar, newest first. It follows the crosshair, and the crosshair follows it. */
export function ValuesTable({ data }: { data: ChartData }) {
  const { bars, run, overlays, timeZone, cursor } = data;
  const scroller = useRef<HTMLDivElement>(null);
  const columns = useMemo(() => (bars ? columnsOf(bars, { run, overlays }) : []), [bars, run, overlays]);
  const zone = useMemo(() => new TimeZone(timeZone), [timeZone]);
  const count = bars?.date.length ?? 0;
  const rows = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 4,
  });

  const at = useStore(cursor);
  const current = bars && at ? count - countUpTo(bars.date, at.date) : undefined;
  useEffect(() => {
    const element = scroller.current;
    if (!element || current === undefined || at?.by === 'table') return;
    element.scrollTop = (current + 1) * ROW_HEIGHT - element.clientHeight / 2;
  }, [current, at]);

  if (!bars) return <Empty title="There are no bars yet" />;
  const items = rows.getVirtualItems();
  const pointAt = (bar: number) => cursor.set({ date: bars.date[bar], by: 'table' });

  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <div ref={scroller} className="values" tabIndex={0}>
      <table className="table" aria-label="Values" aria-rowcount={count + 1}>
        <thead>
          <tr aria-rowindex={1}>
            <th scope="col">date</th>
            {columns.map(({ header }) => (
              <th key={header} scope="col" data-align="end">
                {header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          <tr style={{ height: items[0]?.start }} />
          {items.map(({ index }) => {
            const bar = count - 1 - index;
            return (
              <tr
                key={index}
                style={{ height: ROW_HEIGHT }}
                aria-rowindex={index + 2}
                aria-current={index === current || undefined}
                onPointerMove={() => index !== current && pointAt(bar)}
              >
                <td>{formatBarDate(zone.toLocal(bars.date[bar]))}</td>
                {columns.map(({ header, info, values, decimals }) => (
                  <td key={header} data-align="end">
                    {formatValue(values[bar], info, decimals)}
                  </td>
                ))}
              </tr>
            );
          })}
          <tr style={{ height: rows.getTotalSize() - (items.at(-1)?.end ?? 0) }} />
        </tbody>
      </table>
    </div>
  );
}

/** Saves the table with every digit, oldest first. */
export function ExportMenu({ data }: { data: ChartData }) {
  const { bars, market, run } = data;
  if (!bars) return null;
  const fileName = [run?.spec.name, market?.symbol, market?.interval].filter(Boolean).join('-');
  const readers = () =>
    Object.fromEntries(
      columnsOf(bars, data).map(({ header, info, values }) => [
        header,
        (row: number) => toJsonValue(values[row], info),
      ]),
    );

  const saveJson = () => {
    const cells = Object.entries(readers());
    const rows = Array.from(bars.date, (date, row) => ({
      date,
      ...Object.fromEntries(cells.map(([header, read]) => [header, read(row)])),
    }));
    download(`${fileName}.json`, [JSON.stringify(rows)], 'application/json');
  };

  return (
    <Menu label="Export" title="Export the values" icon={Download} variant="ghost" size="small" align="end">
      <MenuItem onClick={() => download(`${fileName}.csv`, datedCsv(bars.date, readers()))}>CSV</MenuItem>
      <MenuItem onClick={saveJson}>JSON</MenuItem>
    </Menu>
  );
}
