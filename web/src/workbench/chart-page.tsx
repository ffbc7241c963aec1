import { BellPlus, Table2 } from 'lucide-react';
import { Button, ButtonLink } from '../ui/button.tsx';
import { Split } from '../ui/split.tsx';
import { ChartPane } from './market/chart-pane.tsx';
import { useChartData } from './market/use-chart-data.ts';
import { ExportMenu, ValuesTable } from './market/values-table.tsx';
import { useView } from './market/view.ts';

/** The chart at full size, with no editor. */
export default function ChartPage() {
  const [view, changeView] = useView();
  const data = useChartData(view);
  const showsValues = view.tab === 'values';
  const tools = (
    <>
      <Button
        variant="ghost"
        size="small"
        icon={Table2}
        aria-pressed={showsValues}
        onClick={() => changeView({ tab: showsValues ? undefined : 'values' }, { replace: true })}
      >
        Values
      </Button>
      <ButtonLink
        variant="ghost"
        size="small"
        icon={BellPlus}
        to={`/alerts/new?symbol=${encodeURIComponent(view.symbol)}`}
      >
        Alert
      </ButtonLink>
      <ExportMenu data={data} />
    </>
  );

  return (
    <>
      <title>{`${view.symbol} · Wickwork`}</title>
      <h1 className="visually-hidden">Chart of {view.symbol}</h1>
      <Split
        id="chart"
        label="Resize the values"
        orientation="horizontal"
        first={{ content: <ChartPane data={data} tools={tools} />, minSize: 360 }}
        second={showsValues && { content: <ValuesTable data={data} />, defaultSize: '30%', minSize: 200 }}
      />
    </>
  );
}
