import { WickworkError } from '@wickwork/sdk';
import { builtInNames, didYouMean, findBuiltIn, type Runnable, show } from '@wickwork/sdk/engine';
import type { Caller } from '../accounts/caller.ts';
import { labelOf, type VersionHead, type VersionStore } from './version-store.ts';

/** `NAME`, `owner/NAME`, `NAME@3` or `owner/NAME@3`. */
export interface Reference {
  owner?: string;
  name: string;
  version?: number;
}

export type Resolved = VersionHead | Runnable;

export const isBuiltIn = (resolved: Resolved): resolved is Runnable => 'builtIn' in resolved;

export function parseReference(text: string): Reference {
  if (typeof text !== 'string')
    throw new WickworkError('INVALID_REQUEST', `A name must be text such as "RSI", not ${show(text)}.`);
  const [, owner, name = text, version] = /^(?:([^/@]{1,64})\/)?([^/@]{1,64})(?:@(\d{1,9}))?$/.exec(text) ?? [];
  return { owner, name: name.slice(0, 200), version: version === undefined ? undefined : Number(version) };
}

function formatReference({ owner, name, version }: Reference): string {
  return `${owner === undefined ? '' : `${owner}/`}${name}${version === undefined ? '' : `@${version}`}`;
}

/** What a name means to a caller. Whatever they may not see is, to them, not there. */
export class Names {
  readonly #store: VersionStore;

  constructor(store: VersionStore) {
    this.#store = store;
  }

  /** An owner sees all of their versions, an admin those that were submitted, and everyone the approved ones. */
  maySee(caller: Caller, { ownerId, status }: VersionHead): boolean {
    return (
      status === 'approved' || ownerId === caller.id || caller.operator === true || (caller.admin && status !== 'draft')
    );
  }

  /** `what` is the noun for the message when nothing is found. */
  resolve(caller: Caller, reference: Reference, what = 'indicator'): Resolved {
    const found = this.find(caller, reference);
    if (found) return found;
    const revoked = this.#revokedApproval(reference);
    if (revoked)
      throw new WickworkError(
        'NOT_FOUND',
        `${labelOf(revoked)} has been revoked${reference.version ? '' : ', and no other version of it is approved'}.`,
      );

    const visible = this.#store.visibleTo(caller.id).filter(({ kind }) => what === 'plugin' || kind === what);
    const names = [...visible.map(({ name }) => name), ...(what === 'indicator' ? builtInNames() : [])];
    const text = formatReference(reference);
    throw new WickworkError('NOT_FOUND', `No ${what} named ${show(text)}.${didYouMean(reference.name, names)}`);
  }

  /** As `resolve`, for what only a plugin can be. */
  resolvePlugin(caller: Caller, reference: Reference, what = 'plugin'): VersionHead {
    const found = this.resolve(caller, reference, what);
    if (isBuiltIn(found))
      throw new WickworkError('NOT_FOUND', `${found.spec.name} is a built-in indicator, not a ${what}.`);
    return found;
  }

  find(caller: Caller, { owner, name, version }: Reference): Resolved | undefined {
    const holder = owner ?? (version === undefined ? undefined : this.#bare(caller, name)?.owner);
    if (version !== undefined) {
      const head = holder === undefined ? undefined : this.#store.numbered(holder, name, version);
      return head && this.maySee(caller, head) ? head : undefined;
    }
    if (owner === undefined) return this.#bare(caller, name) ?? findBuiltIn(name) ?? this.#onlyNamesake(caller, name);
    const versions = this.#store.versionsOf(owner, name).filter((head) => this.maySee(caller, head));
    return (
      versions.find(({ ownerId, status }) => ownerId === caller.id || status === 'approved') ??
      versions.find(({ status }) => status !== 'revoked')
    );
  }

  #bare(caller: Caller, name: string): VersionHead | undefined {
    return this.#store.latest(caller.id, name) ?? this.#store.newestWith('approved', name);
  }

  /** The command line and the library can name any user's plugin, as long as there is no doubt whose. */
  #onlyNamesake(caller: Caller, name: string): VersionHead | undefined {
    const namesakes = caller.operator ? this.#store.namesakes(name) : [];
    if (namesakes.length <= 1) return namesakes[0];
    const choices = namesakes.map((head) => `${head.owner}/${head.name}`).join(', ');
    throw new WickworkError('CONFLICT', `Several users have a plugin named ${show(name)}. Say which: ${choices}.`);
  }

  /** Everyone could see a version that was once approved, so they may be told what became of it. */
  #revokedApproval({ owner, name, version }: Reference): VersionHead | undefined {
    const holder = owner ?? this.#store.newestWith('revoked', name)?.owner;
    const versions = holder === undefined ? [] : this.#store.versionsOf(holder, name);
    return versions.find(
      (head) =>
        head.status === 'revoked' &&
        head.version === (version ?? head.version) &&
        this.#store.history(head.id).some(({ status }) => status === 'approved'),
    );
  }
}
