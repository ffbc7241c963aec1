import type { Sweep, SweepRow } from '@wickwork/sdk/client';
import { ArrowLeft, Download, Square } from 'lucide-react';
import { useParams } from 'react-router';
import { formatCount, formatNumber } from '../../format.ts';
import { Button, ButtonLink } from '../../ui/button.tsx';
import { ErrorNotice } from '../../ui/notice.tsx';
import { Card, Page } from '../../ui/page.tsx';
import { Loaded } from '../../ui/states.tsx';
import { TOAST_ERRORS } from '../use-change.ts';
import { exportSweep } from './exports.ts';
import { HeatmapCard } from './heatmap-card.tsx';
import { useSweep, useSweepCancel } from './hooks.ts';
import { SweepBadge } from './recent-sweeps.tsx';
import { backtestPath, setupOf } from './request.ts';
import { describeParams, describeVersions, LookAheadWarning } from './subject.tsx';
import { SweepTable } from './sweep-table.tsx';

export function SweepPage() {
  const { id = '' } = useParams();
  const sweep = useSweep(id);
  const { data } = sweep;
  const actions = (
    <>
      <ButtonLink variant="ghost" icon={ArrowLeft} to={data ? backtestPath(setupOf(data.request)) : '/backtests'}>
        Backtests
      </ButtonLink>
      {data && data.rows.length > 0 && (
        <Button icon={Download} onClick={() => exportSweep(data)}>
          Export CSV
        </Button>
      )}
    </>
  );
  return (
    <Page
      title={data ? `Sweep of ${data.name}` : 'Sweep'}
      description={data && describeSweep(data)}
      actions={actions}
      wide
    >
      {data && <ErrorNotice error={sweep.error} />}
      <Loaded query={sweep}>{(loaded) => <Findings sweep={loaded} />}</Loaded>
    </Page>
  );
}

function describeSweep(sweep: Sweep): string {
  const { symbols = [], interval, params = {} } = sweep.request;
  const fixed = Object.fromEntries(Object.entries(params).filter(([name]) => !Object.hasOwn(sweep.grid, name)));
  const parts = [symbols.join(', '), interval && `${interval} bars`, describeParams(fixed), describeVersions(sweep)];
  return parts.filter(Boolean).join(' · ');
}

function Findings({ sweep }: { sweep: Sweep }) {
  const pathOf = ({ params }: SweepRow) => backtestPath(setupOf({ ...sweep.request, params }));
  return (
    <>
      <LookAheadWarning subject={sweep} />
      <ErrorNotice error={sweep.error?.message} />
      <Progress sweep={sweep} />
      <HeatmapCard sweep={sweep} pathOf={pathOf} />
      {sweep.rows.length > 0 && (
        <Card
          title="Results"
          description="The best of many tries is partly luck. Trust a broad region over a lone peak."
          flush
        >
          <SweepTable sweep={sweep} pathOf={pathOf} />
        </Card>
      )}
    </>
  );
}

function Progress({ sweep }: { sweep: Sweep }) {
  const { id, status, completed, total, rows } = sweep;
  const cancel = useSweepCancel(id);
  const failed = rows.filter(({ error }) => error).length;
  return (
    <div className="row sweep-progress">
      <span role="status">
        <SweepBadge sweep={sweep} />
      </span>
      <span>
        {formatNumber(completed, 0)} of {formatCount(total, 'backtest')}
        {failed > 0 && <span className="negative">, {formatNumber(failed, 0)} failed</span>}
      </span>
      {status === 'running' && (
        <>
          <progress aria-label="Progress" value={completed} max={total} />
          <Button icon={Square} busy={cancel.isPending} onClick={() => cancel.mutate(undefined, TOAST_ERRORS)}>
            Cancel
          </Button>
        </>
      )}
    </div>
  );
}
