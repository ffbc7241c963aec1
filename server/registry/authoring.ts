import { WickworkError } from '@wickwork/sdk';
import type { Check, SavedVersion, SaveOptions } from '@wickwork/sdk/client';
import { findBuiltIn } from '@wickwork/sdk/engine';
import type { AuditLog } from '../accounts/audit-log.ts';
import type { Caller } from '../accounts/caller.ts';
import { checkIndicator } from '../checks/indicator-checks.ts';
import { checkStrategy } from '../checks/strategy-checks.ts';
import type { Database } from '../db/database.ts';
import type { Sandbox } from '../sandbox/sandbox.ts';
import type { Settings } from '../settings.ts';
import type { RegistryChanges } from './changes.ts';
import { dependenciesOf, lookingAhead } from './dependencies.ts';
import { atSpecField, type Draft, type Drafts, programOf } from './drafts.ts';
import type { Names, Reference } from './names.ts';
import { labelOf, type VersionHead, type VersionStore } from './version-store.ts';

export interface AuthoringParts {
  db: Database;
  audit: AuditLog;
  sandbox: Sandbox;
  store: VersionStore;
  names: Names;
  drafts: Drafts;
  changes: RegistryChanges;
  settings: Settings;
}

/** Saving and deleting plugins. Nothing is written until every step has passed, and then in one transaction. */
export class Authoring {
  readonly #parts: AuthoringParts;

  constructor(parts: AuthoringParts) {
    this.#parts = parts;
  }

  /** What a save would find, without saving. */
  async check(caller: Caller, source: string): Promise<{ draft: Draft; checks: Check[] }> {
    const draft = await this.#parts.drafts.prepare(caller, source);
    this.#unchangedOrAllowed(caller, draft, {});
    return { draft, checks: await this.#runChecks(caller, draft) };
  }

  async save(caller: Caller, source: string, options: SaveOptions = {}): Promise<SavedVersion> {
    const { db, audit, store, drafts, changes } = this.#parts;
    const draft = await drafts.prepare(caller, source);
    const unchanged = this.#unchangedOrAllowed(caller, draft, options);
    if (unchanged) return { ...store.describe(unchanged), created: false };
    const checks = await this.#runChecks(caller, draft);

    const saved = db.transaction(() => {
      // Other saves and deletions went on while the checks ran.
      const twin = this.#unchangedOrAllowed(caller, draft, options);
      if (twin) return { ...store.describe(twin), created: false };
      if ([...draft.pins.values()].some((id) => !store.byId(id)))
        throw new WickworkError('CONFLICT', 'An indicator that it uses was deleted just now.');
      const head = store.insert(caller.id, { ...draft, checks });
      audit.record(caller, 'plugin.save', labelOf(head));
      return { ...store.describe(head), created: true };
    });
    changes.emit('change');
    return saved;
  }

  /** Deletes every version of a plugin, unless another plugin is pinned to one. */
  remove(caller: Caller, { owner, name, version }: Reference): void {
    const { db, audit, store, names, changes } = this.#parts;
    if (version !== undefined)
      throw new WickworkError('INVALID_REQUEST', 'Versions are never deleted singly. Name the plugin without "@".');
    db.transaction(() => {
      const visible = store.versionsOf(owner ?? caller.name, name).find((head) => names.maySee(caller, head));
      const head = visible ?? names.resolvePlugin(caller, { owner, name });
      const plugin = `${head.owner}/${head.name}`;
      if (head.ownerId !== caller.id && !(caller.admin && owner !== undefined))
        throw new WickworkError('FORBIDDEN', `Only ${head.owner} or an admin can delete ${plugin}.`);

      const dependants = store
        .dependants(head.pluginId)
        .map((user) =>
          names.maySee(caller, user) ? `${user.owner}/${user.name}` : `an unapproved plugin of ${user.owner}`,
        );
      if (dependants.length > 0)
        throw new WickworkError(
          'CONFLICT',
          `${plugin} cannot be deleted, because it is used by ${[...new Set(dependants)].join(', ')}.`,
        );
      store.removeVersions(head.pluginId);
      audit.record(caller, 'plugin.delete', plugin);
    });
    changes.emit('change');
  }

  #runChecks(caller: Caller, draft: Draft): Promise<Check[]> {
    const { sandbox, store, settings } = this.#parts;
    if (draft.kind === 'strategy') {
      const suspects = lookingAhead(store, dependenciesOf(store, draft)).map(labelOf);
      return checkStrategy(sandbox, caller.name, programOf(draft), suspects, settings);
    }
    return checkIndicator(sandbox, caller.name, { spec: draft.spec, program: programOf(draft) }, settings);
  }

  /** Gives the latest version if it has this very source. Otherwise throws unless a new version may be made. */
  #unchangedOrAllowed(
    caller: Caller,
    { spec, source, compiled }: Draft,
    { baseVersion }: SaveOptions,
  ): VersionHead | undefined {
    const { store } = this.#parts;
    const latest = store.latest(caller.id, spec.name);
    // Saving again is the way to leave a revoked pin behind.
    const isStuck = (id: number) => store.dependencies(id).some(({ status }) => status === 'revoked');
    if (latest && store.source(latest.id) === source && !isStuck(latest.id)) return latest;

    // A plugin that had its name before a later release added that built-in keeps it.
    const builtIn = latest ? undefined : findBuiltIn(spec.name);
    if (builtIn) {
      const message = `spec.name: ${builtIn.spec.name} is the name of a built-in. Choose another, such as MY_${builtIn.spec.name}.`;
      throw atSpecField(new WickworkError('CONFLICT', message), compiled, ['name']);
    }
    if (latest && baseVersion !== undefined && baseVersion !== latest.version) {
      const yours = baseVersion === 0 ? 'was written as a new plugin' : `was edited from version ${baseVersion}`;
      throw new WickworkError(
        'CONFLICT',
        `${latest.name} is at version ${latest.version}, and this source ${yours}. Compare the two before saving over it.`,
        { remedies: [{ option: 'baseVersion', value: latest.version, plugin: latest.name }] },
      );
    }
    return undefined;
  }
}
