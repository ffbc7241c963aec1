import type { IndicatorDefinition } from '../indicator.ts';
import { catalogue } from '../ta/catalogue.ts';
import { describeIndicator, settle } from './describe.ts';
import type { Runnable } from './evaluate.ts';
import { nameKey } from './names.ts';

const definitions: ReadonlyMap<string, IndicatorDefinition> = new Map(
  catalogue.map((definition) => [nameKey(definition.spec.name), definition]),
);

// Described when first asked for: every new isolate loads this file, and most never call a built-in by name.
const described = new Map<string, Runnable>();

export function builtInNames(): string[] {
  return [...definitions.keys()];
}

export function findBuiltIn(name: string): Runnable | undefined {
  const key = nameKey(name);
  const definition = definitions.get(key);
  if (definition && !described.has(key)) {
    described.set(key, {
      spec: describeIndicator(settle(definition.spec)),
      builtIn: true,
      load: () => definition,
      uses: new Map(),
    });
  }
  return described.get(key);
}

export function builtIns(): Runnable[] {
  return builtInNames().flatMap((name) => findBuiltIn(name) ?? []);
}
