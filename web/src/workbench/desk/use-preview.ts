import { nameKey } from '@wickwork/sdk/engine';
import { useEffect, useState } from 'react';
import { api } from '../../api/client.ts';
import { usePlugins } from '../../api/queries.ts';
import { isStrategy, usesIn } from '../document/source-text.ts';
import { TEMPLATES, type Template } from '../document/templates.ts';
import type { PluginDocument } from '../document/use-document.ts';
import { indicatorRun, type Runner, type Subject, strategyRun, useSubject } from '../market/use-subject.ts';
import type { View } from '../market/view.ts';

const TYPING_PAUSE_MS = 350;

export interface Preview extends Subject {
  /** The examples that the source uses and that are not saved yet. It is not run until they are. */
  lacking: Template[];
}

/**
 * Runs the text in the editor shortly after typing stops: an indicator over the bars, a strategy as a backtest.
 * Someone else's plugin is run as it was approved.
 */
export function usePreview({ version, editable }: PluginDocument, typed: string, view: View): Preview {
  const [source, setSource] = useState(typed);
  useEffect(() => {
    const timer = setTimeout(setSource, TYPING_PAUSE_MS, typed);
    return () => clearTimeout(timer);
  }, [typed]);

  const pinned = version && !editable ? `${version.owner}/${version.name}@${version.version}` : undefined;
  const trades = source === version?.source ? version.kind === 'strategy' : isStrategy(source);
  const runner: Runner = async (market, params, signal) => {
    if (!trades) {
      const run = pinned ? api.run : api.preview;
      return indicatorRun(market, await run(pinned ?? source, market, params, { signal }));
    }
    // A look-ahead is not refused here, since the result's warnings are shown with it.
    const request = { symbols: [market.symbol], interval: market.interval, params, allowLookAhead: true };
    const code = pinned ? { name: pinned } : { source };
    return strategyRun(market, await api.backtest({ ...code, ...request }, { signal }));
  };

  const { data: plugins, isPending } = usePlugins();
  const used = pinned ? [] : TEMPLATES.filter(({ name }) => usesIn(source).includes(nameKey(name)));
  const lacking = used.filter(({ name }) => plugins?.every((plugin) => nameKey(plugin.name) !== nameKey(name)));
  const waits = lacking.length > 0 || (used.length > 0 && isPending);
  return { ...useSubject(waits ? undefined : (pinned ?? source), runner, view), savedSpec: version?.spec, lacking };
}
