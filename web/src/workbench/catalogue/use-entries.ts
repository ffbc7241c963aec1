import type { Version, VersionStatus } from '@wickwork/sdk/client';
import { useIndicators, usePlugins } from '../../api/queries.ts';
import { useUser } from '../../api/session.ts';
import { builtInPath, pluginPath } from '../../paths.ts';
import { pathKey, useDrafts } from '../document/drafts.ts';
import { descriptionIn, isStrategy, nameIn } from '../document/source-text.ts';

/** A line of the catalogue. */
export interface Entry {
  path: string;
  name: string;
  spec: { description: string; category?: string };
  /** Given for someone else's plugin. */
  owner?: string;
  status?: VersionStatus;
  isStrategy?: boolean;
  hasDraft?: boolean;
}

export function useEntries() {
  const user = useUser();
  const plugins = usePlugins();
  const indicators = useIndicators();
  const drafts = new Map(useDrafts(user.name).map((draft) => [pathKey(draft.path), draft]));

  const entryOf = (version: Version): Entry => ({
    path: pluginPath(version),
    name: version.name,
    spec: version.spec,
    isStrategy: version.kind === 'strategy',
  });
  const { own = [], others = [] } = Object.groupBy(plugins.data ?? [], ({ owner }) =>
    owner === user.name ? 'own' : 'others',
  );
  const saved = own.map((version) => ({
    ...entryOf(version),
    status: version.status,
    hasDraft: drafts.delete(pathKey(pluginPath(version))),
  }));
  const neverSaved = [...drafts.values()].map(({ path, source }) => ({
    path,
    name: nameIn(source) || 'Untitled',
    spec: { description: descriptionIn(source) ?? '' },
    isStrategy: isStrategy(source),
    hasDraft: true,
  }));

  return {
    mine: [...neverSaved, ...saved] satisfies Entry[],
    approved: others.map((version): Entry => ({ ...entryOf(version), owner: version.owner })),
    builtIns: (indicators.data ?? [])
      .filter(({ builtIn }) => builtIn)
      .map(({ name, spec }): Entry => ({ path: builtInPath(name), name, spec })),
    isLoaded: plugins.data !== undefined && indicators.data !== undefined,
    error: plugins.error ?? indicators.error,
    retry: () => Promise.all([plugins.refetch(), indicators.refetch()]),
  };
}
