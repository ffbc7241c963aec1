import { Timer } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatNumber } from '../../format.ts';
import { Tabs } from '../../ui/tabs.tsx';
import type { ChartData } from '../market/use-chart-data.ts';
import type { Run } from '../market/use-subject.ts';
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
            {data.run && <RunTime run={data.run} />}
          </>
        }
      >
        {selected.content}
      </Tabs>
    </section>
  );
}

/** How much of its allowance the run took. */
function RunTime({ run: { elapsedMs, timeoutMs } }: { run: Run }) {
  return (
    <span className="run-time" title="How long the last run took">
      <Timer />
      {formatNumber(elapsedMs, elapsedMs < 10 ? 1 : 0)} ms{timeoutMs && ` of ${timeoutMs / 1000} s`}
      {timeoutMs && <meter aria-label="Run time" value={elapsedMs / timeoutMs} low={0.5} high={0.8} optimum={0} />}
    </span>
  );
}
