import type { Diagnostic } from '@wickwork/sdk';
import { editor, MarkerSeverity } from 'monaco-editor/editor';
import { type Ref, useEffect, useEffectEvent, useImperativeHandle, useLayoutEffect, useRef, useState } from 'react';
import { createModel, EDITOR_OPTIONS } from './monaco.ts';

export interface EditorHandle {
  jumpTo(place: Pick<Diagnostic, 'line' | 'column'>): void;
}

interface SourceEditorProps {
  /** A source that differs from what was typed replaces it, as an edit that can be undone. */
  source: string;
  label: string;
  /** Without it the source is read-only. */
  onChange?(source: string): void;
  /** What the server found. */
  diagnostics?: readonly Diagnostic[];
  /** What TypeScript found, each time that it has looked. */
  onTypeErrors?(errors: Diagnostic[]): void;
  ref?: Ref<EditorHandle>;
}

export default function SourceEditor({ source, label, onChange, diagnostics, onTypeErrors, ref }: SourceEditorProps) {
  const element = useRef<HTMLDivElement>(null);
  const replacing = useRef(false);
  const [instance, setInstance] = useState<editor.IStandaloneCodeEditor>();
  const readOnly = !onChange;

  const firstSource = useEffectEvent(() => source);
  const changed = useEffectEvent((text: string) => !replacing.current && onChange?.(text));
  const checked = useEffectEvent((errors: Diagnostic[]) => onTypeErrors?.(errors));

  useEffect(() => {
    const model = createModel(firstSource());
    const made = editor.create(element.current as HTMLElement, { ...EDITOR_OPTIONS, model });
    const parts = [
      model.onDidChangeContent(() => changed(model.getValue())),
      editor.onDidChangeMarkers((uris) => uris.map(String).includes(String(model.uri)) && checked(typeErrors(model))),
      made,
      model,
    ];
    setInstance(made);
    return () => {
      for (const part of parts) part.dispose();
    };
  }, []);

  useEffect(() => instance?.updateOptions({ readOnly, ariaLabel: label }), [instance, readOnly, label]);

  // Before the browser gets to the next key press, so that an older source never replaces newer typing.
  useLayoutEffect(() => {
    const model = instance?.getModel();
    if (!model || model.getValue() === source) return;
    replacing.current = true;
    model.pushStackElement();
    model.pushEditOperations(null, [{ range: model.getFullModelRange(), text: source }], () => null);
    model.pushStackElement();
    instance?.setPosition({ lineNumber: 1, column: 1 });
    replacing.current = false;
  }, [instance, source]);

  useEffect(() => {
    const model = instance?.getModel();
    if (model)
      editor.setModelMarkers(
        model,
        'server',
        (diagnostics ?? []).map((each) => markerOf(model, each)),
      );
  }, [instance, diagnostics]);

  useImperativeHandle(ref, () => ({
    jumpTo({ line, column }) {
      instance?.setPosition({ lineNumber: line, column });
      instance?.revealLineInCenterIfOutsideViewport(line);
      instance?.focus();
    },
  }));

  return <div ref={element} className="code" />;
}

function typeErrors(model: editor.ITextModel): Diagnostic[] {
  return editor
    .getModelMarkers({ owner: 'typescript', resource: model.uri })
    .filter(({ severity }) => severity === MarkerSeverity.Error)
    .map(({ startLineNumber, startColumn, message }) => ({ line: startLineNumber, column: startColumn, message }));
}

/** The server names a point. The marker covers the word there, else the rest of the line. */
function markerOf(model: editor.ITextModel, { line, column, message }: Diagnostic): editor.IMarkerData {
  const start = model.validatePosition({ lineNumber: line, column });
  const wordEnd = model.getWordAtPosition(start)?.endColumn ?? 0;
  return {
    severity: MarkerSeverity.Error,
    message,
    startLineNumber: start.lineNumber,
    startColumn: start.column,
    endLineNumber: start.lineNumber,
    endColumn: wordEnd > start.column ? wordEnd : model.getLineMaxColumn(start.lineNumber),
  };
}
