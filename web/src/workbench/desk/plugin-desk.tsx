import type { Diagnostic } from '@wickwork/sdk';
import { type Check, type SavedVersion, WickworkError } from '@wickwork/sdk/client';
import { useEffect, useMemo, useRef, useState } from 'react';
import { useNavigate } from 'react-router';
import { hasCode } from '../../api/client.ts';
import { useUser } from '../../api/session.ts';
import { tradeMarkers } from '../../chart/trade-markers.ts';
import { CodeEditor } from '../../editor/code.tsx';
import type { EditorHandle } from '../../editor/source-editor.tsx';
import { formatCount } from '../../format.ts';
import { pluginPath } from '../../paths.ts';
import { lookAheadMarkers } from '../../plugin/look-ahead-markers.ts';
import { fittingParams } from '../../plugin/params-form.tsx';
import { Notice } from '../../ui/notice.tsx';
import { toast } from '../../ui/toast.tsx';
import { pathKey, rememberOpened } from '../document/drafts.ts';
import { isRenamed, nameIn } from '../document/source-text.ts';
import type { PluginDocument } from '../document/use-document.ts';
import { useSave } from '../document/use-save.ts';
import { useWorkingCopy } from '../document/use-working-copy.ts';
import { ChartPane } from '../market/chart-pane.tsx';
import { useChartData } from '../market/use-chart-data.ts';
import { changedQuery, useView } from '../market/view.ts';
import { BacktestSummary } from './backtest-summary.tsx';
import { ConflictDialog } from './conflict-dialog.tsx';
import { Desk, DeskPanes, LayoutButton } from './desk.tsx';
import { checksTab, consoleTab, problemsTab } from './findings.tsx';
import { HistoryDialog } from './history-dialog.tsx';
import { Inspector } from './inspector.tsx';
import { PluginActions } from './plugin-actions.tsx';
import { PluginBadges, PluginNotices } from './plugin-status.tsx';
import { diagnosticsOf, listProblems } from './problems.ts';
import { usePreview } from './use-preview.ts';

interface PluginDeskProps {
  document: PluginDocument;
  /** Called before a save takes the document to another path. */
  onMove(path: string): void;
}

/** A plugin in the editor, with its preview. */
export function PluginDesk({ document, onMove }: PluginDeskProps) {
  const { version, editable } = document;
  const user = useUser();
  const navigate = useNavigate();
  const [view, changeView] = useView();
  const editor = useRef<EditorHandle>(null);
  const [typeErrors, setTypeErrors] = useState<Diagnostic[]>([]);
  const [focusDate, setFocusDate] = useState<number>();

  const copy = useWorkingCopy(document);
  const subject = usePreview(document, copy.source, view);
  const data = useChartData(view, subject);
  const saving = useSave(document, copy, { onSaved, onFailed });
  useEffect(() => void rememberOpened(user.name, document.path), [user.name, document.path]);

  function onSaved(saved: SavedVersion) {
    const failed = saved.checks.filter(({ status }) => status === 'fail').length;
    if (!saved.created) toast(`Nothing has changed since version ${saved.version}`, 'success');
    else if (failed > 0) toast(`Saved version ${saved.version}, but ${formatCount(failed, 'check')} failed`, 'warning');
    else toast(`Saved ${saved.name}, version ${saved.version}`);

    const pathname = pluginPath(saved);
    if (pathKey(pathname) !== pathKey(document.path)) onMove(pathname);
    const showsChecks = failed > 0 || (saved.checks.length > 0 && (view.tab ?? 'problems') === 'problems');
    void navigate({ pathname, search: String(changedQuery(showsChecks ? { tab: 'checks' } : {})) }, { replace: true });
  }

  function onFailed(error: Error) {
    if (hasCode(error, 'UNAUTHORIZED')) return;
    toast('Not saved. The reason is under Problems.', 'danger');
    changeView({ tab: undefined }, { replace: true });
  }

  function showEvidence({ evidence }: Check) {
    if (!evidence || !version) return;
    changeView({
      symbol: evidence.symbol,
      interval: undefined,
      params: fittingParams(version.spec.params, evidence.params),
    });
    setFocusDate(evidence.changes[0]?.date);
    data.cursor.set({ date: evidence.changes[0].date, by: 'table' });
  }

  const evidence = copy.dirty ? undefined : version?.checks.find((check) => check.evidence)?.evidence;
  const isOnEvidence = evidence && data.market?.symbol === evidence.symbol && !data.market.interval;
  const backtest = data.run?.backtest;
  const markers = useMemo(() => {
    if (backtest) return tradeMarkers(backtest, backtest.symbols[0]);
    return isOnEvidence ? lookAheadMarkers(evidence) : undefined;
  }, [backtest, isOnEvidence, evidence]);

  const error = saving.error ?? subject.error;
  const logs = (error instanceof WickworkError ? (error.logs ?? []) : subject.good?.logs) ?? [];
  const tabs = [
    problemsTab(listProblems(copy.source, error, typeErrors), subject, (place) => editor.current?.jumpTo(place)),
    checksTab(version, copy.dirty, showEvidence),
    consoleTab(logs),
  ];
  const title = version && !isRenamed(copy.source, version.name) ? version.name : nameIn(copy.source) || 'Untitled';

  return (
    <Desk
      title={title}
      details={<PluginBadges document={document} copy={copy} />}
      actions={
        <PluginActions document={document} copy={copy} isSaving={saving.isSaving} onSave={() => saving.save()} />
      }
    >
      <PluginNotices document={document} copy={copy} />
      <DeskPanes
        main={
          <CodeEditor
            ref={editor}
            label="Source"
            source={copy.source}
            onChange={editable ? copy.edit : undefined}
            diagnostics={diagnosticsOf(error)}
            onTypeErrors={setTypeErrors}
          />
        }
        inspector={<Inspector tabs={tabs} data={data} />}
        chart={
          <ChartPane data={data} subject={subject} markers={markers} focusDate={focusDate} tools={<LayoutButton />}>
            {backtest && <BacktestSummary backtest={backtest} version={version} dirty={copy.dirty} />}
            {isOnEvidence && (
              <Notice tone="warning">
                Look-ahead: on each marked bar, the value changed once later bars were known.
              </Notice>
            )}
          </ChartPane>
        }
      />
      {saving.rival && (
        <ConflictDialog
          rival={saving.rival}
          document={document}
          copy={copy}
          isSaving={saving.isSaving}
          onSaveOver={() => saving.save(saving.rival)}
          onClose={saving.dismissRival}
        />
      )}
      {version && view.history !== undefined && <HistoryDialog latest={version} copy={copy} editable={editable} />}
    </Desk>
  );
}
