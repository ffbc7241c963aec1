import type { RunResult } from '@wickwork/sdk/client';
import { Timer } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatNumber } from '../../format.ts';
import { Tabs } from '../../ui/tabs.tsx';
import type { ChartData } from '../market/use-chart-data.ts';
import { ExportMenu, ValuesTable } from '../market/values-table.tsx';
import { useView } from '../market/view.ts';

export interface InspectorTab {
  id: string;
  label: ReactNode;
  content: ReactNode;
}

/** The panel under the code: the given tabs, then the values. */
export function Inspector({ tabs, data }: { tabs: readonly InspectorTab[]; data: ChartData }) {
  const [view, changeView] = useView();
  const all = [...tabs, { id: 'values', label: 'Values', content: <ValuesTable data={data} /> }];
  const selected = all.find(({ id }) => id === view.tab) ?? all[0];
  return (
    <section className="inspector" aria-label="Inspector">
      <Tabs
        label="Inspector"
        tabs={all}
        selected={selected.id}
        onSelect={(tab) => changeView({ tab }, { replace: true })}
        extra={
          <>
            {selected.id === 'values' && <ExportMenu data={data} />}
            {data.run?.result && <RunTime {...data.run.result} />}
          </>
        }
      >
        {selected.content}
      </Tabs>
    </section>
  );
}

/** How much of its allowance the run took. */
function RunTime({ elapsedMs, timeoutMs }: Pick<RunResult, 'elapsedMs' | 'timeoutMs'>) {
  return (
    <span className="run-time" title="The time that the last run took, and the time that a run may take">
      <Timer />
      {formatNumber(elapsedMs, elapsedMs < 10 ? 1 : 0)} ms of {timeoutMs / 1000} s
      <meter
        aria-label="Run time"
        value={elapsedMs}
        max={timeoutMs}
        low={timeoutMs / 2}
        high={timeoutMs * 0.8}
        optimum={0}
      />
    </span>
  );
}
