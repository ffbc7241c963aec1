import type { editor } from 'monaco-editor/editor';
import type { Theme } from '../theme.ts';

/** Each colour for the light theme, then the dark one. */
type Pair = readonly [string, string];

const TOKENS: Record<string, Pair> = {
  '': ['#161a25', '#e2e5ee'],
  comment: ['#5d6679', '#939db4'],
  keyword: ['#8430ce', '#c79bff'],
  string: ['#07705b', '#6fdcb8'],
  number: ['#a34700', '#ffb86b'],
  'number.hex': ['#a34700', '#ffb86b'],
  regexp: ['#be2233', '#ff8791'],
  type: ['#2456d6', '#82a7ff'],
  delimiter: ['#4a5266', '#aab2c5'],
};

const COLORS: Record<string, Pair> = {
  'editor.background': ['#ffffff', '#131722'],
  'editor.foreground': TOKENS[''],
  'editor.lineHighlightBackground': ['#f5f6f9', '#191e2c'],
  'editor.selectionBackground': ['#d3e0fd', '#283a6b'],
  'editorLineNumber.foreground': ['#687086', '#828ba3'],
  'editorLineNumber.dimmedForeground': ['#687086', '#828ba3'],
  'editorLineNumber.activeForeground': TOKENS[''],
  // Unused code is underlined, since faded it has too little contrast.
  'editorUnnecessaryCode.opacity': ['#000000ff', '#000000ff'],
  'editorUnnecessaryCode.border': ['#b4b9c6', '#4a5268'],
  'editorIndentGuide.background1': ['#eceef3', '#212738'],
  'editorWidget.background': ['#ffffff', '#1b2030'],
  'editorWidget.border': ['#c5cad7', '#3b435a'],
  'editorError.foreground': ['#d92b3e', '#ff6b78'],
  'diffEditor.insertedLineBackground': ['#0b998112', '#22ab941a'],
  'diffEditor.insertedTextBackground': ['#0b998124', '#22ab9430'],
  'diffEditor.removedLineBackground': ['#ec3d4e10', '#f7525f1a'],
  'diffEditor.removedTextBackground': ['#ec3d4e1e', '#f7525f33'],
  'scrollbarSlider.background': ['#8a92a640', '#6d769040'],
  'scrollbar.shadow': ['#00000000', '#00000000'],
};

export function editorTheme(theme: Theme): editor.IStandaloneThemeData {
  const side = theme === 'light' ? 0 : 1;
  return {
    base: theme === 'light' ? 'vs' : 'vs-dark',
    inherit: true,
    rules: Object.entries(TOKENS).map(([token, pair]) => ({ token, foreground: pair[side] })),
    colors: Object.fromEntries(Object.entries(COLORS).map(([name, pair]) => [name, pair[side]])),
  };
}
