// Monaco with one language, TypeScript, set up as the sandbox is.
import './editor.css';
import 'monaco-editor/features/register.all';
import 'monaco-editor/languages/definitions/typescript/register';
// The language's mode brings more editor features with it, and those must be there before the first editor is.
import 'monaco-editor/languages/features/typescript/tsMode';
import declarations from 'virtual:declarations';
import { editor, Uri } from 'monaco-editor/editor';
import EditorWorker from 'monaco-editor/editor/editor.worker?worker';
import { ModuleKind, ScriptTarget, typescriptDefaults } from 'monaco-editor/languages/features/typescript/register';
import TypeScriptWorker from 'monaco-editor/languages/features/typescript/ts.worker?worker';
import { theme } from '../theme.ts';
import { editorTheme } from './themes.ts';

const SANDBOX_GLOBALS = `
/** What a plugin logs is shown under Console. */
declare const console: Record<'log' | 'info' | 'debug' | 'table' | 'warn' | 'error', (...values: unknown[]) => void>;
`;

/** TypeScript's `ModuleResolutionKind.Bundler`, which Monaco's copy of the enum lacks. */
const BUNDLER: number = 100;

globalThis.MonacoEnvironment = {
  getWorker: (_, label) => (label === 'typescript' ? new TypeScriptWorker() : new EditorWorker()),
};

typescriptDefaults.setCompilerOptions({
  target: ScriptTarget.ESNext,
  lib: ['lib.es2024.d.ts'],
  module: ModuleKind.ESNext,
  moduleResolution: BUNDLER,
  paths: declarations.paths,
  allowNonTsExtensions: true,
  strict: true,
  // A plugin may be plain JavaScript.
  noImplicitAny: false,
  // Two open sources must not see each other's variables.
  moduleDetection: 3,
});
typescriptDefaults.setExtraLibs([
  { filePath: 'file:///sandbox.d.ts', content: SANDBOX_GLOBALS },
  ...Object.entries(declarations.files).map(([filePath, content]) => ({ filePath, content })),
]);

for (const name of ['light', 'dark'] as const) editor.defineTheme(name, editorTheme(name));
editor.setTheme(theme.get());
theme.subscribe(() => editor.setTheme(theme.get()));

export const EDITOR_OPTIONS: editor.IEditorOptions = {
  automaticLayout: true,
  fontFamily: getComputedStyle(document.documentElement).getPropertyValue('--font-code'),
  fontSize: innerWidth < 1280 ? 12 : 13,
  lineHeight: 1.5,
  padding: { top: 10, bottom: 10 },
  minimap: { enabled: false },
  stickyScroll: { enabled: false },
  scrollBeyondLastLine: false,
  scrollbar: { verticalScrollbarSize: 10, horizontalScrollbarSize: 10, alwaysConsumeMouseWheel: false },
  overviewRulerBorder: false,
  hideCursorInOverviewRuler: true,
  lineNumbersMinChars: 4,
  lineDecorationsWidth: 2,
  wordWrap: 'on',
  wordWrapBreakAfterCharacters: ' \t',
  wordWrapBreakBeforeCharacters: '',
  wrappingIndent: 'indent',
  fixedOverflowWidgets: true,
  unicodeHighlight: { allowedCharacters: { '‘': true, '’': true, '“': true, '”': true, '–': true } },
  definitionLinkOpensInPeek: true,
  // Its timer outlives an editor that is closed, and then throws.
  occurrencesHighlight: 'off',
};

let modelsMade = 0;

export function createModel(source: string): editor.ITextModel {
  const model = editor.createModel(source, 'typescript', Uri.parse(`file:///plugin-${++modelsMade}.ts`));
  model.updateOptions({
    tabSize: 2,
    bracketColorizationOptions: { enabled: false, independentColorPoolPerBracketType: false },
  });
  return model;
}
