import { useEffect, useState } from 'react';
import { api } from '../../api/client.ts';
import type { PluginDocument } from '../document/use-document.ts';
import { indicatorRun, type Runner, type Subject, useSubject } from '../market/use-subject.ts';
import type { View } from '../market/view.ts';

const TYPING_PAUSE_MS = 350;

/** Runs the text in the editor shortly after typing stops. Someone else's plugin is run as it was approved. */
export function usePreview({ version, editable }: PluginDocument, typed: string, view: View): Subject {
  const [source, setSource] = useState(typed);
  useEffect(() => {
    const timer = setTimeout(setSource, TYPING_PAUSE_MS, typed);
    return () => clearTimeout(timer);
  }, [typed]);

  const pinned = version && !editable ? `${version.owner}/${version.name}@${version.version}` : undefined;
  const runner: Runner = async (market, params, signal) => {
    const run = pinned ? api.run : api.preview;
    return indicatorRun(market, await run(pinned ?? source, market, params, { signal }));
  };
  return useSubject(pinned ?? source, runner, view);
}
