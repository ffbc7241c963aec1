import './backtests.css';
import type { UseQueryResult } from '@tanstack/react-query';
import type { BacktestResult } from '@wickwork/sdk/client';
import { FlaskConical } from 'lucide-react';
import { useNavigate, useSearchParams } from 'react-router';
import { ButtonLink } from '../../ui/button.tsx';
import { Card, Page } from '../../ui/page.tsx';
import { Empty, Loaded, Loading } from '../../ui/states.tsx';
import { useDraft } from '../use-draft.ts';
import { Failure } from './failure.tsx';
import { useBacktest, useStrategies } from './hooks.ts';
import { RecentSweeps } from './recent-sweeps.tsx';
import { Report } from './report.tsx';
import { backtestPath, readSetup, requestOf, type Setup } from './request.ts';
import { SetupForm } from './setup-form.tsx';

/** The URL holds the backtest that is shown, so it can be passed on, and Back returns to the one before. */
export function BacktestPage() {
  const setup = readSetup(useSearchParams()[0]);
  const { plugins, strategies } = useStrategies();
  const none = (
    <Card>
      <Empty
        icon={FlaskConical}
        title="You have no strategy yet"
        action={
          <ButtonLink to="/new/two-averages" variant="primary">
            Start from an example
          </ButtonLink>
        }
      >
        Write one in the workbench. Once it is saved, you can run it here.
      </Empty>
    </Card>
  );
  return (
    <Page title="Backtests" description="How a strategy would have traded past bars." wide>
      <Loaded query={plugins}>
        {() => (setup.name || strategies.length > 0 ? <Desk setup={setup} fallback={strategies[0]} /> : none)}
      </Loaded>
    </Page>
  );
}

function Desk({ setup, fallback }: { setup: Setup; fallback?: string }) {
  const navigate = useNavigate();
  const [draft, setDraft] = useDraft<Setup>({ ...setup, name: setup.name ?? fallback });
  const backtest = useBacktest(requestOf(setup));

  function run(next: Setup) {
    if (backtestPath(next) === backtestPath(setup)) void backtest.refetch();
    else navigate(backtestPath(next));
  }

  return (
    <div className="backtest-desk">
      <div className="stack">
        <SetupForm draft={draft} busy={backtest.isFetching} onChange={setDraft} onRun={() => run(draft)} />
        <RecentSweeps />
      </div>
      <div className="stack">
        {setup.name ? (
          <Outcome
            key={backtestPath(setup)}
            backtest={backtest}
            onAllowLookAhead={() => run({ ...setup, allowLookAhead: true })}
          />
        ) : (
          <Card>
            <Empty icon={FlaskConical} title="Run a backtest to see how it does">
              You get its trades on the chart, its equity curve, and its figures beside buying and holding.
            </Empty>
          </Card>
        )}
      </div>
    </div>
  );
}

function Outcome({
  backtest,
  onAllowLookAhead,
}: {
  backtest: UseQueryResult<BacktestResult>;
  onAllowLookAhead(): void;
}) {
  const { data, error } = backtest;
  if (error) return <Failure error={error} onAllowLookAhead={onAllowLookAhead} />;
  if (data) return <Report result={data} />;
  return (
    <Card>
      <Loading label="Running the backtest…" />
    </Card>
  );
}
