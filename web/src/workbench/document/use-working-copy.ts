import { useLayoutEffect, useRef, useState } from 'react';
import { useUser } from '../../api/session.ts';
import { type Draft, pathKey, readDraft, removeDraft, writeDraft } from './drafts.ts';
import type { PluginDocument } from './use-document.ts';

export type WorkingCopy = ReturnType<typeof useWorkingCopy>;

/** The text in the editor. While it differs from the document, it is kept in the browser as a draft. */
export function useWorkingCopy(document: PluginDocument) {
  const user = useUser().name;
  const latest = document.version?.version ?? 0;
  const [opened] = useState(() => (document.editable ? readDraft(user, document.path) : undefined));
  const [source, setSource] = useState(opened?.source ?? document.source);
  const [editedFrom, setEditedFrom] = useState(opened?.baseVersion ?? latest);
  const [isKept, setKept] = useState(true);

  // A copy without changes follows a version that was saved elsewhere.
  const [followed, follow] = useState(document.source);
  if (followed !== document.source) {
    follow(document.source);
    if (source === followed) setSource(document.source);
  }
  const dirty = source !== document.source;
  if (!dirty && editedFrom !== latest) setEditedFrom(latest);

  const typed = useRef(source);
  useLayoutEffect(() => {
    typed.current = source;
  }, [source]);

  const written = useRef<Draft>(opened);
  // By the time that the page says there are changes, they are stored.
  useLayoutEffect(() => {
    const draft = dirty ? { path: document.path, source, baseVersion: editedFrom } : undefined;
    const before = written.current;
    written.current = draft;
    if (before && (!draft || pathKey(before.path) !== pathKey(draft.path))) removeDraft(user, before);
    if (!draft) return undefined;

    const kept = writeDraft(user, draft);
    setKept(kept);
    const listening = new AbortController();
    // Another tab may have put its own draft of this plugin in the same place.
    addEventListener('pagehide', () => writeDraft(user, draft), listening);
    if (!kept) addEventListener('beforeunload', (event) => event.preventDefault(), listening);
    return () => listening.abort();
  }, [user, document.path, dirty, source, editedFrom]);

  return {
    source,
    dirty,
    /** The version that the text was edited from, or 0 for a new plugin. */
    editedFrom,
    /** False while there are changes that the browser refuses to store. */
    isKept: isKept || !dirty,
    edit(text: string) {
      typed.current = text;
      setSource(text);
    },
    /** The text at this instant. `source` is a render behind when Ctrl+S follows hard on a key press. */
    typed: () => typed.current,
    /** What is typed from now on is a change to this version. */
    rebase: setEditedFrom,
    /** For when the document itself is about to go. */
    dropDraft: () => written.current && removeDraft(user, written.current),
  };
}
