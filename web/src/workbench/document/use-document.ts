import { useQuery } from '@tanstack/react-query';
import { type VersionWithSource, WickworkError } from '@wickwork/sdk/client';
import { useParams } from 'react-router';
import { api, hasCode } from '../../api/client.ts';
import { useUser } from '../../api/session.ts';
import { pluginPath } from '../../paths.ts';
import { pathKey, readDraft } from './drafts.ts';
import { TEMPLATES } from './templates.ts';

/** What the editor is opened on: a template, or a saved version. */
export interface PluginDocument {
  path: string;
  source: string;
  version?: VersionWithSource;
  /** Someone else's plugin can be read and forked, but not changed. */
  editable: boolean;
}

export const documentKey = (path: string) => ['plugins', 'document', pathKey(path)];

/** The document that the URL names. */
export function useDocument(): { document?: PluginDocument; error?: unknown; retry?(): unknown } {
  const { template: templateId, copy, owner = '', name = '' } = useParams();
  const user = useUser();
  const path = pluginPath({ owner, name });
  const isMine = owner.toLowerCase() === user.name.toLowerCase();

  const query = useQuery({
    queryKey: documentKey(path),
    enabled: templateId === undefined,
    async queryFn() {
      const versions = await api.plugins.versions(owner, name);
      const approved = isMine ? undefined : versions.find(({ status }) => status === 'approved');
      return api.plugins.version(approved ?? versions[0]);
    },
  });

  if (templateId !== undefined) {
    const newPath = copy ? `/new/${templateId}/${copy}` : `/new/${templateId}`;
    const template = TEMPLATES.find(({ id }) => id === templateId);
    if (template || readDraft(user.name, newPath)) {
      return { document: { path: newPath, source: template?.source ?? '', editable: true } };
    }
    return { error: new WickworkError('NOT_FOUND', `There is no template named "${templateId}".`) };
  }
  if (query.data) return { document: { path, source: query.data.source, version: query.data, editable: isMine } };
  // The draft of a plugin that was deleted elsewhere can still be saved, as a new one.
  if (hasCode(query.error, 'NOT_FOUND') && readDraft(user.name, path)) {
    return { document: { path, source: '', editable: true } };
  }
  return { error: query.error, retry: query.refetch };
}
