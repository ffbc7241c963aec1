import type { IndicatorInfo, PluginInfo } from '@wickwork/sdk';
import type { Compiled } from '../compile/compiled.ts';

/** A compiled plugin with its checked spec and all the custom code that it can call. */
export interface Program<Spec extends PluginInfo = IndicatorInfo> extends Compiled {
  /** What messages call it: `owner/NAME@3`, or just the name while it is unsaved. */
  label: string;
  spec: Spec;
  /** By `nameKey`. */
  uses: ReadonlyMap<string, Program>;
}

/** The given programs and all that they use, each once. */
export function withDependencies(roots: Iterable<Program>): Program[] {
  const found = new Set(roots);
  for (const program of found) for (const used of program.uses.values()) found.add(used);
  return [...found];
}
