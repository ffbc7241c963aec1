import { type IndicatorInfo, WickworkError } from '@wickwork/sdk';
import type { CatalogueEntry, Version, VersionWithSource } from '@wickwork/sdk/client';
import { builtIns, nameKey, show } from '@wickwork/sdk/engine';
import type { Caller } from '../accounts/caller.ts';
import { isBuiltIn, type Names, parseReference, type Reference, type Resolved } from './names.ts';
import type { VersionStore } from './version-store.ts';

/** Reading what is registered, as far as the caller may. */
export class Catalogue {
  readonly #store: VersionStore;
  readonly #names: Names;

  constructor({ store, names }: { store: VersionStore; names: Names }) {
    this.#store = store;
    this.#names = names;
  }

  /** What each bare name means to the caller. */
  indicators(caller: Caller): CatalogueEntry[] {
    const byName = new Map<string, Resolved>(builtIns().map((builtIn) => [nameKey(builtIn.spec.name), builtIn]));
    for (const head of this.#store.visibleTo(caller.id)) byName.set(nameKey(head.name), head);
    const entries = [...byName].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, resolved]) => resolved);
    return entries
      .filter((resolved) => isBuiltIn(resolved) || resolved.kind === 'indicator')
      .map((resolved) => this.#entryOf(resolved));
  }

  indicator(caller: Caller, name: string): CatalogueEntry {
    const resolved = this.#names.resolve(caller, parseReference(name));
    if (!isBuiltIn(resolved) && resolved.kind !== 'indicator')
      throw new WickworkError('NOT_FOUND', `${resolved.name} is a strategy, not an indicator.`);
    return this.#entryOf(resolved);
  }

  plugins(caller: Caller): Version[] {
    return this.#store.visibleTo(caller.id).map((head) => this.#store.describe(head));
  }

  versions(caller: Caller, owner: string, name: string): Version[] {
    const versions = this.#store.versionsOf(owner, name).filter((head) => this.#names.maySee(caller, head));
    if (versions.length === 0) throw new WickworkError('NOT_FOUND', `No plugin named ${show(`${owner}/${name}`)}.`);
    return versions.map((head) => this.#store.describe(head));
  }

  version(caller: Caller, reference: Reference): VersionWithSource {
    const head = this.#names.resolvePlugin(caller, reference);
    return { ...this.#store.describe(head), source: this.#store.source(head.id) };
  }

  #entryOf(resolved: Resolved): CatalogueEntry {
    if (isBuiltIn(resolved)) return { name: resolved.spec.name, builtIn: true, spec: resolved.spec };
    const { id, name, owner, version, status } = resolved;
    return { name, builtIn: false, spec: this.#store.spec<IndicatorInfo>(id), owner, version, status };
  }
}
