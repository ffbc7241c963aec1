import type { IndicatorInfo, PluginInfo } from '@wickwork/sdk';
import {
  checkSourceDepth,
  declaredData,
  defaultParams,
  nameKey,
  outputName,
  type ResolvedParams,
  resolveParams,
  symbolKey,
} from '@wickwork/sdk/engine';
import type { Caller } from '../accounts/caller.ts';
import { type Program, withDependencies } from '../sandbox/program.ts';
import type { Call } from '../sandbox/sandbox.ts';
import { isBuiltIn, type Names, parseReference } from './names.ts';
import type { Programs } from './programs.ts';

/** The other symbols and outside series that some code may read. */
export interface Needs {
  symbols: Set<string>;
  series: Set<string>;
}

/** A call with its names resolved and its params checked: all that a run needs but the bars. */
export interface Plan extends Call {
  owner: string | null;
  version: number | null;
  params: ResolvedParams;
  sources: Map<string, Program>;
  needs: Needs;
}

type Target = Pick<Plan, 'spec' | 'program' | 'owner' | 'version'>;

/** Works out what a call by name will run and read, with the caller's rights. */
export class Planner {
  readonly #names: Names;
  readonly #programs: Programs;

  constructor({ names, programs }: { names: Names; programs: Programs }) {
    this.#names = names;
    this.#programs = programs;
  }

  byName(caller: Caller, name: string, given: unknown): Plan {
    return this.#plan(caller, this.#target(caller, name), given);
  }

  unsaved(caller: Caller, program: Program, given: unknown): Plan {
    return this.#plan(caller, { spec: program.spec, program, owner: null, version: null }, given);
  }

  #plan(caller: Caller, target: Target, given: unknown): Plan {
    const sources = new Map<string, Program>();
    const needs: Needs = { symbols: new Set(), series: new Set() };

    const visit = (
      spec: IndicatorInfo,
      program: Program | undefined,
      input: unknown,
      depth: number,
    ): ResolvedParams => {
      const params = resolveParams(spec, input ?? undefined);
      addNeeds(needs, spec, params, program);
      for (const source of Object.values(params)) {
        if (typeof source !== 'object') continue;
        if ('symbol' in source) {
          needs.symbols.add(symbolKey(source.symbol));
          continue;
        }
        checkSourceDepth(depth + 1);
        const inner = this.#target(caller, source.name);
        outputName(inner.spec, source.output);
        if (inner.program) sources.set(nameKey(source.name), inner.program);
        visit(inner.spec, inner.program, source.params, depth + 1);
      }
      return params;
    };
    return { ...target, params: visit(target.spec, target.program, given, 0), sources, needs };
  }

  #target(caller: Caller, name: string): Target {
    const resolved = this.#names.resolve(caller, parseReference(name));
    if (isBuiltIn(resolved)) return { spec: resolved.spec, owner: null, version: null };
    const program = this.#programs.indicator(resolved);
    return { spec: program.spec, program, owner: resolved.owner, version: resolved.version };
  }
}

/** Adds what a plugin declares with these params, and what those that it uses declare with their defaults. */
export function addNeeds(
  needs: Needs,
  spec: PluginInfo,
  params: ResolvedParams,
  program?: Pick<Program, 'uses'>,
): void {
  const used = withDependencies(program?.uses.values() ?? []).map((inner) =>
    declaredData(inner.spec, defaultParams(inner.spec.params)),
  );
  for (const { symbols, series } of [declaredData(spec, params), ...used]) {
    for (const symbol of symbols) needs.symbols.add(symbol);
    for (const name of series) needs.series.add(name);
  }
}
