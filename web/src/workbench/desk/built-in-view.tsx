import type { IndicatorInfo } from '@wickwork/sdk';
import { nameKey } from '@wickwork/sdk/engine';
import { ChartCandlestick, GitFork } from 'lucide-react';
import { useParams } from 'react-router';
import { api } from '../../api/client.ts';
import { useIndicators } from '../../api/queries.ts';
import { chartPath } from '../../paths.ts';
import { Badge } from '../../ui/badge.tsx';
import { Button, ButtonLink } from '../../ui/button.tsx';
import { ErrorNotice } from '../../ui/notice.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { builtInStarter } from '../document/built-in-starter.ts';
import { useStartDraft } from '../document/use-start-draft.ts';
import { ChartPane } from '../market/chart-pane.tsx';
import { useChartData } from '../market/use-chart-data.ts';
import { indicatorRun, type Runner, useSubject } from '../market/use-subject.ts';
import { useView } from '../market/view.ts';
import { BuiltInReference } from './built-in-reference.tsx';
import { Desk, DeskPanes, LayoutButton } from './desk.tsx';
import { Inspector } from './inspector.tsx';

export function BuiltInView() {
  const { name = '' } = useParams();
  return (
    <Loaded query={useIndicators()}>
      {(indicators) => {
        const entry = indicators.find((each) => each.builtIn && nameKey(each.name) === nameKey(name));
        if (entry) return <BuiltInDesk spec={entry.spec} />;
        return (
          <Desk title="Not found">
            <Empty title={`There is no built-in named ${name}`} />
          </Desk>
        );
      }}
    </Loaded>
  );
}

function BuiltInDesk({ spec }: { spec: IndicatorInfo }) {
  const { name } = spec;
  const [view] = useView();
  const startDraft = useStartDraft();
  const runner: Runner = async (market, params, signal) =>
    indicatorRun(market, await api.run(name, market, params, { signal }));
  const latest = useSubject(name, runner, view);
  // The chart stays from one built-in to the next, but a failure must not leave the one before on it.
  const subject =
    latest.error && latest.good?.spec.name !== name ? { ...latest, good: undefined, savedSpec: spec } : latest;
  const data = useChartData(view, subject);

  const actions = (
    <>
      <ButtonLink
        icon={ChartCandlestick}
        to={chartPath({ ...view, indicators: [{ name, params: view.params }, ...view.overlays] })}
      >
        Open on the full chart
      </ButtonLink>
      <Button variant="primary" icon={GitFork} onClick={() => startDraft(name, (mine) => builtInStarter(spec, mine))}>
        Build on this
      </Button>
    </>
  );
  return (
    <Desk title={name} details={<Badge tone="info">built-in</Badge>} actions={actions}>
      <DeskPanes
        main={<BuiltInReference key={name} spec={spec} />}
        inspector={<Inspector tabs={[]} data={data} />}
        chart={
          <ChartPane data={data} subject={subject} tools={<LayoutButton />}>
            <ErrorNotice error={!data.error && subject.error} />
          </ChartPane>
        }
      />
    </Desk>
  );
}
