// The inspector's tabs about a plugin.
import type { Diagnostic } from '@wickwork/sdk';
import type { Check, Version } from '@wickwork/sdk/client';
import { CircleAlert, CircleCheck, CircleDashed, Crosshair, ShieldCheck, SquareTerminal } from 'lucide-react';
import { CHECK_TONES, Checks } from '../../plugin/checks.tsx';
import { Badge } from '../../ui/badge.tsx';
import { Button } from '../../ui/button.tsx';
import { Empty, Loading } from '../../ui/states.tsx';
import type { Run } from '../market/use-subject.ts';
import type { InspectorTab } from './inspector.tsx';
import type { Problem } from './problems.ts';
import { SaveExamples } from './save-examples.tsx';
import type { Preview } from './use-preview.ts';

export function problemsTab(problems: Problem[], preview: Preview, onJump: (place: Diagnostic) => void): InspectorTab {
  const row = ({ message, origin, place }: Problem) => (
    <>
      <CircleAlert className="negative" />
      <span className="problem-message">{message}</span>
      <span className="small muted">
        {origin}
        {place && ` · line ${place.line}`}
      </span>
    </>
  );
  const none =
    preview.lacking.length > 0 ? (
      <SaveExamples examples={preview.lacking} />
    ) : preview.good ? (
      <Verdict run={preview.good} />
    ) : (
      <Loading label="Running…" />
    );
  return {
    id: 'problems',
    label: <>Problems {problems.length > 0 && <Badge tone="danger">{problems.length}</Badge>}</>,
    content:
      problems.length === 0 ? (
        none
      ) : (
        <ul className="problems" aria-label="Problems">
          {problems.map((problem, i) => {
            const { place } = problem;
            return (
              <li key={i}>
                {place ? (
                  <button type="button" onClick={() => onJump(place)}>
                    {row(problem)}
                  </button>
                ) : (
                  <div>{row(problem)}</div>
                )}
              </li>
            );
          })}
        </ul>
      ),
  };
}

/** What to say of code that runs. A chart that stays blank needs a reason. */
function Verdict({ run: { result, symbol } }: { run: Run }) {
  return Object.values(result.outputs).every((values) => values.every(Number.isNaN)) ? (
    <Empty icon={CircleDashed} title={`It runs, but has no value on any bar of ${symbol}`}>
      A period may be longer than the history, or a NaN may have got into the arithmetic.
    </Empty>
  ) : (
    <Empty icon={CircleCheck} title="No problems">
      The chart redraws as you type.
    </Empty>
  );
}

export function checksTab(version: Version | undefined, dirty: boolean, onShow: (check: Check) => void): InspectorTab {
  const checks = version?.checks ?? [];
  const worst = (['fail', 'warn'] as const).find((status) => checks.some((check) => check.status === status));
  const showButton = (check: Check) =>
    check.evidence && (
      <Button size="small" icon={Crosshair} onClick={() => onShow(check)}>
        Show on the chart
      </Button>
    );
  return {
    id: 'checks',
    label: (
      <>
        Checks{' '}
        {worst && <Badge tone={CHECK_TONES[worst]}>{checks.filter(({ status }) => status === worst).length}</Badge>}
      </>
    ),
    content:
      version && checks.length === 0 ? (
        <Empty icon={ShieldCheck} title="This version has no checks" />
      ) : version ? (
        <div className="inspector-content">
          {dirty && <p className="small muted">These are of version {version.version}. Save to check your changes.</p>}
          <Checks checks={checks} action={showButton} />
        </div>
      ) : (
        <Empty icon={ShieldCheck} title="Not checked yet">
          Save & Compile checks an indicator for look-ahead, determinism, edge cases, warm-up and speed.
        </Empty>
      ),
  };
}

export function consoleTab(logs: readonly string[]): InspectorTab {
  return {
    id: 'console',
    label: <>Console {logs.length > 0 && <Badge>{logs.length}</Badge>}</>,
    content:
      logs.length === 0 ? (
        <Empty icon={SquareTerminal} title="Nothing was logged">
          What your code passes to <code>console.log</code> appears here.
        </Empty>
      ) : (
        <ol className="console" aria-label="Console">
          {logs.map((line, i) => (
            <li key={i}>{line}</li>
          ))}
        </ol>
      ),
  };
}
