import { editor } from 'monaco-editor/editor';
import { useEffect, useRef } from 'react';
import { createModel, EDITOR_OPTIONS } from './monaco.ts';

interface SourceDiffProps {
  original: string;
  modified: string;
  label: string;
}

export default function SourceDiff({ original, modified, label }: SourceDiffProps) {
  const element = useRef<HTMLDivElement>(null);

  useEffect(() => {
    const diff = editor.createDiffEditor(element.current as HTMLElement, {
      ...EDITOR_OPTIONS,
      readOnly: true,
      renderOverviewRuler: false,
      renderGutterMenu: false,
      renderSideBySideInlineBreakpoint: 700,
      lineDecorationsWidth: 16,
    });
    // Monaco takes the services behind its tooltips from the editor that was made last, and a diff's die with it.
    editor.create(document.createElement('div'), { model: null }).dispose();
    const models = { original: createModel(original), modified: createModel(modified) };
    const view = diff.createViewModel(models);
    diff.setModel(view);
    diff.getOriginalEditor().updateOptions({ ariaLabel: `${label}: before` });
    diff.getModifiedEditor().updateOptions({ ariaLabel: `${label}: after` });
    diff.revealFirstDiff();
    return () => {
      diff.setModel(null);
      for (const part of [view, diff, models.original, models.modified]) part.dispose();
    };
  }, [original, modified, label]);

  return <div ref={element} className="code" />;
}
