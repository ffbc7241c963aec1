// What can be told from a source without running it. Only the server knows for sure, so these give labels and hints.
import { nameKey } from '@wickwork/sdk/engine';

const field = (name: string) => new RegExp(`\\b(${name}\\s*:\\s*)(['"\`])(.*?)(?<!\\\\)\\2`, 'g');

const textsOf = (source: string, name: string) => [...source.matchAll(field(name))].map((match) => match[3]);

export const nameIn = (source: string): string | undefined => textsOf(source, 'name')[0];

/** The spec's own description follows its name. Those of params come later. */
export function descriptionIn(source: string): string | undefined {
  return textsOf(source.slice(Math.max(0, source.search(field('name')))), 'description')[0]?.replaceAll('\\', '');
}

export const isStrategy = (source: string): boolean => /^[^/\n]*\bdefineStrategy\s*\(/m.test(source);

export const isPine = (source: string): boolean => /^\/\/\s*@version=\d/m.test(source) && !/\bexport\b/.test(source);

/** The keys of the names in `uses`. */
export function usesIn(source: string): string[] {
  const list = /\buses\s*:\s*\[([^\]]*)\]/.exec(source)?.[1] ?? '';
  return [...list.matchAll(/(['"`])(.*?)\1/g)].map((match) => nameKey(match[2]));
}

/** Whether the source has been given another name than this one. */
export function isRenamed(source: string, name: string): boolean {
  const names = textsOf(source, 'name');
  return names.length > 0 && !names.some((each) => nameKey(each) === nameKey(name));
}

export function rename(source: string, from: string, to: string): string {
  return source.replace(field('name'), (whole, lead, quote, name) =>
    name === from ? lead + quote + to + quote : whole,
  );
}

/** `wanted`, with a number after it if that is taken. */
export function freeName(wanted: string, taken: readonly string[]): string {
  const keys = new Set(taken.map(nameKey));
  const stem = wanted.slice(0, 60);
  let name = stem;
  for (let copy = 2; keys.has(nameKey(name)); copy++) name = `${stem}_${copy}`;
  return name;
}
