import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** What the doc comment of a built-in's function says. */
export interface IndicatorDoc {
  /** The first paragraph: what the number means. */
  summary: string;
  /** The indented lines, or nothing where the rule is in words, as a candlestick pattern's is. */
  formula: string;
  /** The other paragraphs, with an empty line between them. */
  notes: string;
  /** A call with the default params, such as `ta.rsi(bars.close, 14)`. */
  call: string;
}

const LIBRARY = join(import.meta.dirname, '../../sdk/src/ta');

const DOCUMENTED_FUNCTION = /^\/\*\*((?:(?!\*\/).)*)\*\/\nexport function (\w+)\((.*?)\): /gms;
const ENTRY = /^export const ([A-Z][A-Z0-9_]*) = define\w+\(.*?\);$(?=\n\n|\n?(?![\s\S]))/gms;

/** The docs of every built-in, by registry name. */
export function readIndicatorDocs(): Record<string, IndicatorDoc> {
  const docs: Record<string, IndicatorDoc> = {};
  for (const source of sourcesIn('.')) {
    for (const [entry, name] of source.matchAll(ENTRY)) {
      const found = [...source.matchAll(DOCUMENTED_FUNCTION)].find(([, , fn]) => new RegExp(`\\b${fn}\\b`).test(entry));
      if (!found) throw new Error(`${name} must call a function that its file exports with a doc comment.`);
      const [, comment, fn, parameters] = found;
      const args = splitParameters(parameters).map((parameter) => exampleArgument(parameter, source, entry));
      docs[name] = { ...readComment(comment), call: `ta.${fn}(${args.join(', ')})` };
    }
  }
  return docs;
}

/** The signature and the summary of each series helper. */
export function readHelperDocs(): { call: string; summary: string }[] {
  return sourcesIn('series').flatMap((source) =>
    [...source.matchAll(DOCUMENTED_FUNCTION)].map(([, comment, fn, parameters]) => {
      const names = splitParameters(parameters).map(({ name, preset }) => (preset ? `${name} = ${preset}` : name));
      return { call: `ta.${fn}(${names.join(', ')})`, summary: readComment(comment).summary };
    }),
  );
}

function sourcesIn(folder: string): string[] {
  return readdirSync(join(LIBRARY, folder), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .sort()
    .map((file) => readFileSync(join(LIBRARY, folder, file), 'utf8'));
}

function readComment(comment: string): Omit<IndicatorDoc, 'call'> {
  const paragraphs = comment
    .replace(/^ \* ?/gm, '')
    .trim()
    .split('\n\n');
  const isFormula = (paragraph: string) => paragraph.startsWith('    ');
  const [summary, ...notes] = paragraphs.filter((text) => !isFormula(text)).map((text) => text.replaceAll('\n', ' '));
  const formula = paragraphs.filter(isFormula).join('\n\n').replace(/^ {4}/gm, '');
  return { summary, formula, notes: notes.join('\n\n') };
}

interface Parameter {
  name: string;
  /** The source text of its default. */
  preset: string | undefined;
}

function splitParameters(list: string): Parameter[] {
  // Commas and equals signs within a type's brackets belong to the type.
  const brackets = /<[^<>]*>|\([^()]*\)|\{[^{}]*\}/g;
  let flat = list.replaceAll('=>', '');
  while (flat.search(brackets) >= 0) flat = flat.replace(brackets, '');
  return flat
    .split(',')
    .filter((text) => text.trim())
    .map((text) => ({
      name: text.split(/[?:=]/)[0].trim(),
      preset: text.split('=')[1]?.trim().replace('Number.', ''),
    }));
}

function exampleArgument({ name, preset }: Parameter, source: string, entry: string): string {
  if (preset) return source.match(new RegExp(`^const ${preset} = (.+);$`, 'm'))?.[1] ?? preset;
  if (name === 'bars') return 'bars';
  const param = name === 'values' ? 'source' : name;
  return `bars.${entry.match(new RegExp(`${param}: param\\.source\\(\\{\\s*default: '(\\w+)'`))?.[1] ?? 'close'}`;
}
