import './market.css';
import type { ParamSpecs, ParamsInput } from '@wickwork/sdk';
import { nameKey } from '@wickwork/sdk/engine';
import { LoaderCircle, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useIndicators } from '../../api/queries.ts';
import { Chart, type ChartIndicator, type ChartMarker } from '../../chart/chart.tsx';
import { Button, IconButton } from '../../ui/button.tsx';
import { Notice } from '../../ui/notice.tsx';
import { ErrorState, Loading } from '../../ui/states.tsx';
import { ChartToolbar } from './chart-toolbar.tsx';
import { ParamsPanel, type Tunable } from './params-panel.tsx';
import type { ChartData } from './use-chart-data.ts';
import type { Subject } from './use-subject.ts';
import { useView } from './view.ts';

interface ChartPaneProps {
  data: ChartData;
  subject?: Subject;
  markers?: readonly ChartMarker[];
  focusDate?: number;
  /** More buttons for the toolbar. */
  tools?: ReactNode;
  /** Shown between the chart and the params. */
  children?: ReactNode;
}

/** The chart, with what picks its bars above it and the params of what is on it below. */
export function ChartPane({ data, subject, markers, focusDate, tools, children }: ChartPaneProps) {
  const { market, bars, run, overlays, error } = data;
  const [view, changeView] = useView();
  const [selected, select] = useState<string>();
  const tunables = useTunables(data, subject);
  // The chart may be a step behind the view, so what was clicked must still be in that place.
  const remove = (index: number) =>
    overlays[index].call.name === view.overlays[index]?.name &&
    changeView({ overlays: view.overlays.toSpliced(index, 1) });

  // An indicator that was just added is the one to tune.
  const [count, setCount] = useState(view.overlays.length);
  if (count !== view.overlays.length) {
    setCount(view.overlays.length);
    select(view.overlays.length > count ? String(view.overlays.length - 1) : undefined);
  }

  const indicators: ChartIndicator[] = overlays.flatMap(({ call, result }, i) =>
    result
      ? {
          result,
          actions: <IconButton icon={X} label={`Remove ${call.name}`} size="small" onClick={() => remove(i)} />,
        }
      : [],
  );
  if (run) indicators.unshift({ result: run.result });

  return (
    <section className="chart-pane" aria-label="Chart">
      <ChartToolbar interval={market?.symbol === view.symbol ? market.interval : undefined}>{tools}</ChartToolbar>
      <div className="chart-pane-body">
        {error ? (
          <ErrorState error={error} onRetry={data.reload} />
        ) : market && bars ? (
          <Chart
            title={market.interval ? `${market.symbol} · ${market.interval}` : market.symbol}
            {...{ bars, indicators, markers, focusDate }}
            timeZone={data.timeZone}
            cursor={data.cursor}
            status={<ChartStatus data={data} subject={subject} />}
          />
        ) : (
          <Loading />
        )}
      </div>
      {overlays.map(
        ({ call, problem }, i) =>
          problem && (
            <Notice
              key={i}
              tone="warning"
              action={
                <Button size="small" onClick={() => remove(i)}>
                  Remove
                </Button>
              }
            >
              <strong>{call.name}</strong>: {problem}
            </Notice>
          ),
      )}
      {children}
      <ParamsPanel tunables={tunables} selected={selected} onSelect={select} />
    </section>
  );
}

function ChartStatus({ data, subject }: Pick<ChartPaneProps, 'data' | 'subject'>) {
  const isFed = data.liveState === 'open' && Date.now() - (data.bars?.date.at(-1) ?? 0) < 35 * 86_400_000;
  return (
    <>
      {isFed && (
        <span className="live" title="New bars appear as they are added">
          Live
        </span>
      )}
      {data.liveState === 'lost' && <span className="stale">Reconnecting…</span>}
      {subject?.error && data.run && <span className="stale">Showing the last run that worked</span>}
      {(data.isLoading || subject?.isRunning) && <LoaderCircle className="spin state-loading" />}
    </>
  );
}

function useTunables({ overlays }: ChartData, subject?: Subject): Tunable[] {
  const [view, changeView] = useView();
  const catalogue = useIndicators().data;
  const tunables: Tunable[] = [];

  function add(id: string, name: string, specs: ParamSpecs, values: ParamsInput, put: (next: ParamsInput) => object) {
    const onChange = (next: ParamsInput) => {
      // An interval that was picked by hand would override the param that was just changed.
      const repicked = Object.entries(specs).some(
        ([key, spec]) => spec.type === 'BAR_INTERVAL' && spec.resample !== false && next[key] !== values[key],
      );
      changeView({ ...put(next), ...(repicked && { interval: undefined }) }, { replace: true });
    };
    if (Object.keys(specs).length > 0) tunables.push({ id, name, specs, values, onChange });
  }

  const spec = subject?.good?.spec ?? subject?.savedSpec;
  if (spec) add('subject', spec.name, spec.params, view.params, (params) => ({ params }));
  for (const [i, { name, params = {} }] of view.overlays.entries()) {
    const listed = catalogue?.find((entry) => nameKey(entry.name) === nameKey(name));
    const known = listed ?? overlays.find(({ call }) => call.name === name)?.result;
    const put = (next: ParamsInput) => ({ overlays: view.overlays.with(i, { name, params: next }) });
    add(String(i), name, known?.spec.params ?? {}, params, put);
  }
  return tunables;
}
