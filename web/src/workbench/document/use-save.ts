import { useMutation } from '@tanstack/react-query';
import type { SavedVersion, VersionWithSource } from '@wickwork/sdk/client';
import { useState } from 'react';
import { api, hasCode, queryClient, remediesOf, reread } from '../../api/client.ts';
import { useUser } from '../../api/session.ts';
import { pluginPath } from '../../paths.ts';
import { isRenamed } from './source-text.ts';
import { documentKey, type PluginDocument } from './use-document.ts';
import type { WorkingCopy } from './use-working-copy.ts';

interface Listeners {
  onSaved(version: SavedVersion): void;
  onFailed(error: Error): void;
}

/** Save & Compile. `rival` is the version that stands in the way, until the user has chosen what to do about it. */
export function useSave(document: PluginDocument, copy: WorkingCopy, { onSaved, onFailed }: Listeners) {
  const user = useUser();
  const [rival, setRival] = useState<VersionWithSource>();

  const mutation = useMutation({
    async mutationFn({ source, baseVersion }: { source: string; baseVersion: number }) {
      try {
        return { saved: await api.register(source, { baseVersion }) };
      } catch (error) {
        const over = remediesOf(error).find(({ option }) => option === 'baseVersion');
        if (!over?.plugin) throw error;
        const latest = { owner: user.name, name: over.plugin, version: Number(over.value) };
        return { rival: await api.plugins.version(latest) };
      }
    },
  });

  function save(over?: VersionWithSource) {
    if (mutation.isPending) return;
    const source = copy.typed();
    // Under another name it is another plugin, which this one's version number says nothing about.
    const isNew = !document.version || isRenamed(source, document.version.name);
    mutation.mutate(
      { source, baseVersion: over?.version ?? (isNew ? 0 : copy.editedFrom) },
      {
        onSuccess({ saved, rival }) {
          setRival(rival);
          if (!saved) return;
          queryClient.setQueryData(documentKey(pluginPath(saved)), { ...saved, source });
          void reread('plugins');
          copy.rebase(saved.version);
          onSaved(saved);
        },
        onError(error) {
          setRival(undefined);
          onFailed(error);
        },
      },
    );
  }

  return {
    save,
    isSaving: mutation.isPending,
    /** Why this very text was refused. */
    error:
      mutation.variables?.source === copy.source && !hasCode(mutation.error, 'UNAUTHORIZED') ? mutation.error : null,
    rival,
    dismissRival: () => setRival(undefined),
  };
}
