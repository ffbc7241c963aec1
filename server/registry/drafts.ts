import { type PluginInfo, WickworkError } from '@wickwork/sdk';
import type { PluginKind } from '@wickwork/sdk/client';
import { nameKey, show } from '@wickwork/sdk/engine';
import type { Caller } from '../accounts/caller.ts';
import { readIndicatorSpec, readStrategySpec, SpecError, type SpecLimits } from '../checks/spec.ts';
import type { Compiled } from '../compile/compiled.ts';
import type { Compiler } from '../compile/compiler.ts';
import { Landmarks } from '../compile/landmarks.ts';
import { type Program, withDependencies } from '../sandbox/program.ts';
import type { Sandbox } from '../sandbox/sandbox.ts';
import { isBuiltIn, type Names, parseReference } from './names.ts';
import type { Programs } from './programs.ts';
import { labelOf, type VersionHead, type VersionStore } from './version-store.ts';

const MAX_USES_DEPTH = 8;
const MOST_DEPENDENCIES = 64;

/** A source that has been compiled, with its spec checked and its `uses` pinned. It is not stored. */
export type Draft = PluginKind & {
  source: string;
  compiled: Compiled;
  /** By `nameKey`. */
  pins: Map<string, number>;
  uses: Map<string, Program>;
};

export function programOf<Spec extends PluginInfo>({ compiled, spec, uses }: Draft & { spec: Spec }): Program<Spec> {
  return { ...compiled, label: spec.name, spec, uses };
}

/** The error with the place of a spec's field in the source. */
export function atSpecField(error: WickworkError, compiled: Compiled, path: readonly PropertyKey[]): WickworkError {
  return new WickworkError(error.code, error.message, {
    diagnostics: [{ ...new Landmarks(compiled).specField(path), message: error.message }],
  });
}

export interface DraftParts {
  compiler: Compiler;
  sandbox: Sandbox;
  store: VersionStore;
  names: Names;
  programs: Programs;
  settings: SpecLimits;
}

/** The first half of a save, which a preview shares. */
export class Drafts {
  readonly #parts: DraftParts;

  constructor(parts: DraftParts) {
    this.#parts = parts;
  }

  async prepare(caller: Caller, source: string): Promise<Draft> {
    const { compiler, sandbox, settings } = this.#parts;
    const compiled = await compiler.compile(caller.name, source);
    const { kind, spec: raw } = await sandbox.describe(caller.name, compiled);
    let plugin: PluginKind;
    try {
      plugin =
        kind === 'indicator'
          ? { kind, spec: readIndicatorSpec(raw, settings) }
          : { kind, spec: readStrategySpec(raw, settings) };
    } catch (error) {
      throw error instanceof SpecError ? atSpecField(error, compiled, error.path) : error;
    }

    const draft: Draft = { ...plugin, source, compiled, pins: new Map(), uses: new Map() };
    for (const [index, name] of plugin.spec.uses.entries()) {
      try {
        this.#pin(caller, draft, name);
      } catch (error) {
        if (!(error instanceof WickworkError)) throw error;
        throw atSpecField(new WickworkError(error.code, `spec.uses[${index}]: ${error.message}`), compiled, [
          'uses',
          index,
        ]);
      }
    }
    return draft;
  }

  #pin(caller: Caller, draft: Draft, text: string): void {
    const { names, programs, store } = this.#parts;
    const invalid = (message: string) => new WickworkError('INVALID_SPEC', message);
    const reference = parseReference(text);
    const isItself = (owner: string, name: string) =>
      owner.toLowerCase() === caller.name.toLowerCase() && nameKey(name) === nameKey(draft.spec.name);
    if (isItself(reference.owner ?? caller.name, reference.name))
      throw invalid(`${draft.spec.name} cannot use itself: that would be a cycle.`);

    // Being an admin lets someone review others' unapproved code, not build on it.
    const used = names.resolve({ ...caller, admin: false, operator: false }, reference);
    if (isBuiltIn(used)) return;
    const program = programs.indicator(used);
    const loop = store.dependencies(used.id).find(({ owner, name }: VersionHead) => isItself(owner, name));
    if (loop) throw invalid(`${labelOf(used)} itself uses ${labelOf(loop)}, so this would be a cycle.`);
    if (depthOf(program) >= MAX_USES_DEPTH)
      throw invalid(`Using ${labelOf(used)} would nest indicators more than ${MAX_USES_DEPTH} deep.`);

    // `ctx.run` finds it as it is written, and by its bare name unless another entry has that too.
    const [written, bare] = [nameKey(text), nameKey(used.name)];
    for (const key of draft.pins.has(bare) ? [written] : [written, bare]) {
      draft.pins.set(key, used.id);
      draft.uses.set(key, program);
    }
    if (withDependencies(draft.uses.values()).length > MOST_DEPENDENCIES) {
      throw invalid(`With ${show(text)} it would depend on more than ${MOST_DEPENDENCIES} indicators.`);
    }
  }
}

/** How many levels of `uses` lie below a program. */
function depthOf(program: Program): number {
  let depth = 0;
  for (let level = new Set(program.uses.values()); level.size > 0; depth++)
    level = new Set([...level].flatMap(({ uses }) => [...uses.values()]));
  return depth;
}
