import type { Draft } from './drafts.ts';
import type { VersionHead, VersionStore } from './version-store.ts';

/** Every version that an unsaved plugin uses, directly or through others. */
export function dependenciesOf(store: VersionStore, { pins }: Pick<Draft, 'pins'>): VersionHead[] {
  const heads = [...pins.values()].flatMap((id) => [store.byId(id) ?? [], store.dependencies(id)].flat());
  return [...new Map(heads.map((head) => [head.id, head])).values()];
}

/** Those of the versions that failed their look-ahead check. */
export function lookingAhead(store: VersionStore, heads: readonly VersionHead[]): VersionHead[] {
  return heads.filter((head) =>
    store.checks(head.id).some(({ id, status }) => id === 'look-ahead' && status === 'fail'),
  );
}
