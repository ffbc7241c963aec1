import type { PendingVersion, Version, VersionRef, VersionWithSource } from './plugin-types.ts';
import { path, type Transport } from './transport.ts';

const versionPath = ({ owner, name, version }: VersionRef) => path`/plugins/${owner}/${name}/versions/${version}`;

/** Versions and their review. */
export function pluginMethods(http: Transport) {
  const step =
    <Body extends object = { comment?: string }>(action: string) =>
    (ref: VersionRef, body?: Body) =>
      http.json<Version>('POST', `${versionPath(ref)}/${action}`, { json: body ?? {} });

  return {
    /** The latest version of each of the caller's plugins, and the newest approved one of everyone else's: indicators and strategies. */
    list: async () => (await http.json<{ plugins: Version[] }>('GET', '/plugins')).plugins,
    /** The version that a name means for the caller: `NAME`, `owner/NAME` or `owner/NAME@3`. */
    resolve: (name: string) => http.json<VersionWithSource>('GET', path`/plugins/${name}`),
    /** The versions that the caller may see, newest first. */
    versions: async (owner: string, name: string) =>
      (await http.json<{ versions: Version[] }>('GET', path`/plugins/${owner}/${name}`)).versions,
    version: (ref: VersionRef) => http.json<VersionWithSource>('GET', versionPath(ref)),
    submit: step('submit'),
    /** For admins. A version with a failed check needs `override` and a comment. */
    approve: step<{ comment?: string; override?: boolean }>('approve'),
    reject: step('reject'),
    revoke: step('revoke'),
    /** For admins: what waits for review, oldest first. */
    queue: async () => (await http.json<{ reviews: PendingVersion[] }>('GET', '/reviews')).reviews,
  };
}
